using System.Text.RegularExpressions;

namespace ActorPlatform.Grains.Tenancy.Flows;

/// <summary>Checks that every part of a flow file needs.</summary>
internal static class FlowInput
{
    public static void Match(this Input input, string path, string value, string pattern) =>
        input.Check(Regex.IsMatch(value, $@"^{pattern}\z"), path, $"must match {pattern}");

    public static void Each<T>(
        this Input input,
        string path,
        IEnumerable<T?> items,
        Func<T, string> key,
        Action<string, T> check
    )
        where T : class
    {
        var seen = new HashSet<string>();
        foreach (var (index, item) in items.Index())
        {
            input.Check(
                item is not null && seen.Add(key(item)),
                $"{path}[{index}]",
                "is null, or repeats an earlier entry"
            );
            if (item is not null)
            {
                check($"{path}[{index}]", item);
            }
        }
    }
}
