using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SixLabors.Fonts;
using SixLabors.Fonts.Unicode;

namespace ActorPlatform.Silo.SupplyChain.Agreements;

/// <summary>Chooses the machine's fonts for a text, in whatever scripts it is, and breaks it into lines.</summary>
public sealed partial class Typesetter
{
    private static readonly string[] Preferred = ["Noto Sans", "DejaVu Sans", "Liberation Sans", "Arial"];

    private static readonly Lazy<List<FontFamily>> Installed = new(() =>
        [
            .. SystemFonts
                .Families.OrderBy(family => (uint)Array.IndexOf(Preferred, family.Name))
                .ThenBy(family => !family.Name.Contains("Sans"))
                .ThenBy(family => family.Name.Length),
        ]
    );

    private readonly List<FontFamily> families = [];
    private readonly Dictionary<(string, float), float> widths = [];

    public Typesetter(string text)
    {
        foreach (
            var letter in text.EnumerateRunes()
                .Distinct()
                .Where(letter => !Input.IsBlank($"{letter}") && letter.Value is not (>= 0xFE00 and <= 0xFE0F))
        )
        {
            var family = families
                .Concat(Installed.Value)
                .Cast<FontFamily?>()
                .FirstOrDefault(candidate => Has(candidate!.Value, letter));
            Missing ??= family is null ? letter : null;
            families.AddRange(family is null || families.Contains(family.Value) ? [] : [family.Value]);
        }
    }

    /// <summary>A letter that no font on this machine has.</summary>
    public Rune? Missing { get; }

    public TextOptions Options(float size) =>
        new(families[0].CreateFont(size))
        {
            FallbackFontFamilies = families[1..],
            ColorFontSupport = ColorFontSupport.None,
        };

    /// <summary>Breaks at spaces, and within a word only where that alone is too long.</summary>
    public IEnumerable<string> Lines(string paragraph, float size, float width)
    {
        var (line, used) = (new StringBuilder(), 0f);
        var pieces = Word()
            .Matches(paragraph.Replace('\t', ' '))
            .SelectMany(word => WidthOf(word.Value, size) <= width ? [word.Value] : Graphemes(word.Value));
        foreach (var piece in pieces)
        {
            if (used + WidthOf(piece, size) > width && piece != " ")
            {
                yield return line.ToString();
                (line, used) = (new(), 0);
            }

            line.Append(piece);
            used += WidthOf(piece, size);
        }

        yield return line.ToString();
    }

    private static IEnumerable<string> Graphemes(string word)
    {
        var letters = StringInfo.GetTextElementEnumerator(word);
        while (letters.MoveNext())
        {
            yield return letters.GetTextElement();
        }
    }

    private static bool Has(FontFamily family, Rune letter)
    {
        try
        {
            return family.CreateFont(10).TryGetGlyphs(new CodePoint(letter.Value), out var glyphs)
                && glyphs[0].GlyphMetrics.GlyphId != 0;
        }
        catch (Exception fault)
            when (fault is FontException or InvalidFontFileException or NotSupportedException or IOException)
        {
            // One damaged or exotic font must not stop the others from being used.
            return false;
        }
    }

    [GeneratedRegex("[^ ]+| ")]
    private static partial Regex Word();

    private float WidthOf(string piece, float size) =>
        piece == " " ? size * 0.32f
        : widths.TryGetValue((piece, size), out var known) ? known
        : widths[(piece, size)] = TextMeasurer.MeasureAdvance(piece, Options(size)).Width;
}
