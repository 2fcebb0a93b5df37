using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ActorPlatform.Grains.Storage;

public static partial class Tag
{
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
            .Select(word => $"word:{word.Value[..Math.Min(word.Length, WordLength)]}")
            .Distinct();

    // Only Latin accents go: in other scripts the marks are what tells words apart.
    public static string Fold(string text) =>
        string.Concat(text.Normalize(NormalizationForm.FormKD).Where(letter => letter is < '\u0300' or > '\u036F'))
            .ToLower(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}]+")]
    private static partial Regex Word();
}
