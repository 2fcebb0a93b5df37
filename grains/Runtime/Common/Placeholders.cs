using System.Text.RegularExpressions;

namespace ActorPlatform.Grains.Runtime.Common;

/// <summary>
/// Names in double braces, in a text that a person wrote. There is no logic, and braces in a value are not expanded.
/// </summary>
public static partial class Placeholders
{
    public static IEnumerable<string> In(string text) =>
        Name().Matches(text).Select(match => match.Groups[1].Value.Trim());

    public static void Check(Input input, string field, string text, IReadOnlyList<string> known) =>
        input.Check(
            In(text).All(known.Contains) && !Name().Replace(text, "").Contains("{{", StringComparison.Ordinal),
            field,
            Phrase.Of("The variables that can stand in double braces are: {0}.", string.Join(", ", known))
        );

    public static string Fill(string text, IReadOnlyDictionary<string, string> values) =>
        Name().Replace(text, match => values.GetValueOrDefault(match.Groups[1].Value.Trim(), match.Value));

    [GeneratedRegex(@"\{\{([^{}]{0,60})\}\}")]
    private static partial Regex Name();
}
