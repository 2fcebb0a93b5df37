using System.Text;
using System.Text.RegularExpressions;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace ActorPlatform.Grains.Runtime.Files;

/// <summary>Opens a PDF as far as its list of pages. Their content is never unpacked.</summary>
public static partial class PdfInspector
{
    // Readers look this far for the first line, since scanners and download scripts add bytes before it.
    private const int Margin = 1024;

    private static readonly Refusal Protected = new(
        RefusalKind.Invalid,
        "pdf_password_protected",
        "The PDF cannot be opened without a password. Save or print a copy without one."
    );

    /// <summary>Where the PDF's first line starts. A ZIP archive that merely holds a PDF is not one.</summary>
    public static int? StartOf(ReadOnlySpan<byte> content) =>
        !content.StartsWith("PK"u8) && Head(content).IndexOf("%PDF-"u8) is >= 0 and var at ? at : null;

    public static Result<InspectedFile> Inspect(ReadOnlyMemory<byte> content)
    {
        var end = content.Span.LastIndexOf("%%EOF"u8);
        if (end < 0 || GoesOn(content.Span, end))
        {
            return FileInspector.CutShort;
        }

        try
        {
            using var pdf = PdfDocument.Open(content[..(end + "%%EOF".Length)]);
            return pdf.NumberOfPages > 0 ? new InspectedFile(FileFormat.Pdf, null) : FileInspector.Damaged;
        }
        catch (PdfDocumentEncryptedException)
        {
            return Protected;
        }
        catch (Exception)
        {
            return FileInspector.Damaged;
        }
    }

    /// <summary>
    /// An edited or web-optimised PDF has several end markers. The last one here is not the real end if objects follow
    /// it, or if the header promises more bytes. Other trailing bytes, which some download portals add, are ignored.
    /// </summary>
    private static bool GoesOn(ReadOnlySpan<byte> content, int end) =>
        ObjectStart().IsMatch(Encoding.Latin1.GetString(Head(content[end..])))
        || (
            PromisedLength().Match(Encoding.Latin1.GetString(Head(content))) is { Success: true } promised
            && long.Parse(promised.Groups[1].ValueSpan, provider: null) > content.Length + Margin
        );

    private static ReadOnlySpan<byte> Head(ReadOnlySpan<byte> content) => content[..Math.Min(content.Length, Margin)];

    [GeneratedRegex(@"^%%EOF\s*[0-9]+\s+[0-9]+\s+obj")]
    private static partial Regex ObjectStart();

    [GeneratedRegex(@"/Linearized[^>]*?/L\s+([0-9]{1,12})")]
    private static partial Regex PromisedLength();
}
