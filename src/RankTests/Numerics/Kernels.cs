using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>How hot loops are compiled.</summary>
internal static class Kernels
{
    /// <summary>Alone, to keep its variables in registers, and in full from its first call.</summary>
    public const MethodImplOptions Alone = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;
}
