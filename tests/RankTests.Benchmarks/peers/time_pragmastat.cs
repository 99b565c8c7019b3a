#:package Pragmastat@14.0.1
#:property PublishAot=false

// Prints the median seconds of one task. Arguments: the task's name, then files of raw doubles.
// It runs by itself because BenchmarkDotNet is tied to a far older Pragmastat.
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Pragmastat;

double[][] columns = [.. args[1..].Select(path => MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path)).ToArray())];
var seconds = new List<double>();
for (var all = Stopwatch.StartNew(); seconds.Count < 3 || all.Elapsed.TotalSeconds < 2;)
{
    var clock = Stopwatch.StartNew();
    GC.KeepAlive(Toolkit.Shift(new Sample(columns[0]), new Sample(columns[1])));
    seconds.Add(clock.Elapsed.TotalSeconds);
}

Console.WriteLine(seconds.Order().ElementAt(seconds.Count / 2).ToString(CultureInfo.InvariantCulture));
