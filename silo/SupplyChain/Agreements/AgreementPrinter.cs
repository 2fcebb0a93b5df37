using System.Text;
using ActorPlatform.Grains.SupplyChain.Agreements;
using Microsoft.Extensions.Logging;
using PdfSharp.Pdf;
using SixLabors.Fonts;
using static System.FormattableString;

namespace ActorPlatform.Silo.SupplyChain.Agreements;

/// <summary>
/// PDFsharp neither joins letters nor writes right to left, so each line is shaped first and drawn as outlines. Its
/// text goes beside them unseen, for searching, copying and screen readers.
/// </summary>
public sealed class AgreementPrinter(CpuGate cpu, IPublicUrl site, ILogger<AgreementPrinter> log) : IAgreementPrinter
{
    private const float Width = 595;
    private const float Height = 842;
    private const float Margin = 62;
    private const float Body = 10;
    private const float Small = 8;

    public Task<Result<byte[]>> Print(AgreementView agreement) =>
        cpu.Run<Result<byte[]>>(() =>
        {
            var paragraphs = Paragraphs(agreement).ToList();
            var setter = new Typesetter(
                string.Concat(paragraphs.Select(paragraph => paragraph.Text).Prepend("a0123456789/"))
            );
            if (setter.Missing is not { } letter)
            {
                return Write(agreement, setter, paragraphs);
            }

            log.LogWarning(
                "No installed font has a letter of {AgreementId}. Install the Noto fonts, and restart",
                agreement.AgreementId
            );
            return new Refusal(
                RefusalKind.Unavailable,
                "font_missing",
                Phrase.Of(
                    "The agreement is signed, but its PDF needs a font for {0} that the server lacks. "
                        + "Tell the platform's team.",
                    $"U+{letter.Value:X4}"
                )
            )
            {
                RetryAfter = TimeSpan.FromHours(1),
            };
        });

    private static byte[] Write(AgreementView agreement, Typesetter setter, List<(string Text, float Size)> paragraphs)
    {
        var (pages, y) = (new List<List<(string Text, float Size, float Y)>>(), Height);
        foreach (var (text, size) in paragraphs)
        {
            foreach (var line in setter.Lines(text, size, Width - (2 * Margin)))
            {
                y = y + (size * 1.5f) > Height - Margin ? Margin : y;
                pages.AddRange(
                    y == Margin
                        ?
                        [
                            [],
                        ]
                        : []
                );
                pages[^1].Add((line, size, y));
                y += size * 1.5f;
            }
        }

        using var pdf = new PdfDocument();
        (pdf.Info.Title, pdf.Info.Creator, pdf.Info.CreationDate) = (
            agreement.Title,
            "ActorPlatform",
            agreement.SignedAt!.Value
        );
        var outlines = new Outlines();
        var contents = pages
            .Select(
                (lines, index) =>
                    Draw(outlines, setter, [.. lines, ($"{index + 1} / {pages.Count}", Small, Height - 44)])
            )
            .ToList();
        var resources = Resources(pdf, outlines.Paths);
        foreach (var content in contents)
        {
            var page = pdf.AddPage();
            page.Size = PdfSharp.PageSize.A4;
            page.Contents.AppendContent().CreateStream(Encoding.ASCII.GetBytes(content));
            page.Resources.Elements["/XObject"] = resources.Letters.Reference;
            page.Resources.Elements["/Font"] = resources.Fonts.Reference;
        }

        using var file = new MemoryStream();
        pdf.Options.CompressContentStreams = true;
        pdf.Save(file);
        return file.ToArray();
    }

    private static string Draw(Outlines outlines, Typesetter setter, List<(string Text, float Size, float Y)> lines)
    {
        var unseen = new StringBuilder();
        outlines.Placed.Clear();
        foreach (var (text, size, y) in lines.Where(line => !Input.IsBlank(line.Text)))
        {
            var options = setter.Options(size);
            options.Origin = new(Margin, y);
            TextRenderer.RenderTextTo(outlines, text, options);
            var actual = Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes($"\uFEFF{text.TrimEnd()}"));
            unseen.Append(Invariant($"/Span <</ActualText <{actual}>>> BDC BT 3 Tr /Unseen {size} Tf "));
            unseen.Append(Invariant($"{Margin} {Height - y - size} Td ({new string('x', text.Length)}) Tj ET EMC\n"));
        }

        return Invariant($"q 1 0 0 -1 0 {Height} cm\n{outlines.Placed}Q\n{unseen}");
    }

    private static (PdfDictionary Letters, PdfDictionary Fonts) Resources(PdfDocument pdf, List<string> paths)
    {
        PdfDictionary New(params (string Key, string Name)[] names)
        {
            var dictionary = new PdfDictionary(pdf);
            pdf.Internals.AddObject(dictionary);
            Array.ForEach(names, entry => dictionary.Elements.SetName(entry.Key, entry.Name));
            return dictionary;
        }

        var (letters, fonts) = (New(), New());
        fonts.Elements["/Unseen"] = New(
            ("/Type", "/Font"),
            ("/Subtype", "/Type1"),
            ("/BaseFont", "/Helvetica")
        ).Reference;
        foreach (var (number, path) in paths.Index())
        {
            var letter = New(("/Type", "/XObject"), ("/Subtype", "/Form"));
            letter.Elements["/BBox"] = new PdfLiteral("[-200 -200 200 200]");
            letter.CreateStream(Encoding.ASCII.GetBytes(path));
            letters.Elements[$"/G{number}"] = letter.Reference;
        }

        return (letters, fonts);
    }

    private IEnumerable<(string Text, float Size)> Paragraphs(AgreementView agreement)
    {
        static IEnumerable<(string, float)> Of(PartyView party) =>
            party.Signature is { } signature
                ?
                [
                    ("", Body),
                    ($"For {party.Name}", 11),
                    ($"Signed by: {signature.Name}", Body),
                    ($"Title: {signature.Title}", Body),
                    .. signature.WitnessName is null ? [] : new[] { ($"Witness: {signature.WitnessName}", Body) },
                    (
                        Invariant(
                            $"Time: {signature.At:yyyy-MM-dd HH:mm:ss} UTC, from the address {signature.IpAddress}"
                        ),
                        Body
                    ),
                ]
                : [];

        return
        [
            (agreement.Title, 18),
            ($"Version {agreement.Version}, {agreement.AgreementId}", Small),
            ("", Body),
            .. agreement.Text!.Split('\n').Select(line => (line, Body)),
            ("", Body),
            ("Electronic signatures", 13),
            .. agreement.Parties.SelectMany(Of),
            ("", Body),
            ($"SHA-256 of the text: {agreement.TextSha256}", Small),
            ($"To check this file, upload it at {site.Value}/verify-agreement", Small),
        ];
    }
}
