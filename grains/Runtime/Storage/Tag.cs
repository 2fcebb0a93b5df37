using System.Text;
using System.Text.RegularExpressions;

namespace ActorPlatform.Grains.Runtime.Storage;

public static partial class Tag
{
    private const string WordPrefix = "word:";
    private const int WordLength = 40;

    /// <summary>Lets another tenant list the entity.</summary>
    public static string SharedWith(string tenantId) => $"shared:{tenantId}";

    /// <summary>An exact value that is not a single field of the state, such as one of several roles.</summary>
    public static string Of(string name, string value) => $"{name}:{value}";

    /// <summary>
    /// The words of some texts without case or accents. A search matches each of its words by prefix.
    /// </summary>
    public static IEnumerable<string> Words(params string?[] texts) =>
        texts
            .SelectMany(text => Word().Matches(Fold(text ?? "")))
            .Select(word => string.Concat(WordPrefix, word.ValueSpan[..Math.Min(word.Length, WordLength)]))
            .Distinct();

    /// <summary>The words among some tags, each after a space: the form in which a row keeps its own.</summary>
    public static string Spaced(params IEnumerable<string> tags) =>
        string.Concat(
            tags.Where(tag => tag.StartsWith(WordPrefix, StringComparison.Ordinal))
                .Select(tag => string.Concat(" ", tag.AsSpan(WordPrefix.Length)))
        );

    // Only Latin accents go: in other scripts the marks are what tells words apart.
    public static string Fold(string text) =>
        Accent().Replace(text.Normalize(NormalizationForm.FormKD), "").ToLowerInvariant();

    [GeneratedRegex(@"[\u0300-\u036F]")]
    private static partial Regex Accent();

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}]+")]
    private static partial Regex Word();
}
