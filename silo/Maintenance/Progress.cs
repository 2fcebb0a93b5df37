using System.Diagnostics;

namespace ActorPlatform.Silo.Maintenance;

public static class Progress
{
    /// <summary>Gives the items as they are, and says every few seconds how many have passed.</summary>
    public static IEnumerable<T> Over<T>(IEnumerable<T> items, string doing, TextWriter output)
    {
        var total = items.TryGetNonEnumeratedCount(out var count) ? $" of {count}" : "";
        var (quiet, done) = (Stopwatch.StartNew(), 0L);
        foreach (var item in items)
        {
            yield return item;
            done++;
            if (quiet.Elapsed.TotalSeconds >= 2)
            {
                output.WriteLine($"{doing}: {done}{total}");
                quiet.Restart();
            }
        }
    }
}
