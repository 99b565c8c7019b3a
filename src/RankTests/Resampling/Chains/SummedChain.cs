using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The sum of the statistics of independent chains. A state is theirs end to end, and then those statistics.</summary>
internal sealed class SummedChain(Chain[] parts) : Chain
{
    private readonly int length = parts.Sum(part => part.Size);

    public override int Size => length + (2 * parts.Length);

    public override int Steps { get; } = parts.Sum(part => part.Steps);

    public override double StepNanoseconds { get; } = parts.Average(part => part.StepNanoseconds);

    public override double DrawNanoseconds { get; } = parts.Sum(part => part.DrawNanoseconds);

    public override double Draw(Span<int> state, ref RandomStream random)
    {
        Span<double> values = MemoryMarshal.Cast<int, double>(state[length..]);
        for (int i = 0, start = 0; i < parts.Length; start += parts[i++].Size)
        {
            values[i] = parts[i].Draw(state.Slice(start, parts[i].Size), ref random);
        }

        return Vectors.Sum(values);
    }

    // Each part walks in turn, above the floor that the others leave it.
    public override double Walk(Span<int> state, int sign, double floor, ref RandomStream random)
    {
        Span<double> values = MemoryMarshal.Cast<int, double>(state[length..]);
        double sum = Vectors.Sum(values);
        for (int i = 0, start = 0; i < parts.Length; start += parts[i++].Size)
        {
            double others = sum - values[i];
            values[i] = sign * parts[i].Walk(state.Slice(start, parts[i].Size), sign, floor - (sign * others), ref random);
            sum = others + values[i];
        }

        return sign * sum;
    }
}
