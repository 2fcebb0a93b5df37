using System.Globalization;

namespace ActorPlatform.Common;

/// <summary>An English sentence kept apart from its values, so that a page can translate it.</summary>
public sealed record Phrase(string Format, string[] Values)
{
    public static implicit operator Phrase(string text) => new(text, []);

    public static Phrase Of(string format, params object[] values) =>
        new(format, [.. values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")]);

    public override string ToString() =>
        Values.Length == 0 ? Format : string.Format(CultureInfo.InvariantCulture, Format, [.. Values]);
}
