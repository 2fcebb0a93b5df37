using System.IO.Compression;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace ActorPlatform.Grains.Documents;

/// <summary>Opens a PDF as far as its list of pages. Their content is never unpacked.</summary>
public static class PdfInspector
{
    private const int MaxUnpackedBytes = 64 * 1024 * 1024;

    // Readers look this far for the first and last line, since scanners and download scripts add bytes around them.
    private const int Margin = 1024;

    private static readonly Refusal Protected = new(
        RefusalKind.Invalid,
        "pdf_password_protected",
        "The PDF cannot be opened without a password. Save or print a copy without one."
    );

    /// <summary>Where the PDF's first line starts. A ZIP archive that merely holds a PDF is not one.</summary>
    public static int? StartOf(ReadOnlySpan<byte> content) =>
        !content.StartsWith("PK"u8) && content[..Math.Min(content.Length, Margin)].IndexOf("%PDF-"u8) is >= 0 and var at
            ? at
            : null;

    public static Result<InspectedFile> Inspect(ReadOnlyMemory<byte> content)
    {
        var unpadded = content.Span.TrimEnd("\0 \r\n"u8);
        if (unpadded[Math.Max(0, unpadded.Length - Margin)..].IndexOf("%%EOF"u8) < 0)
        {
            return FileInspector.CutShort;
        }

        try
        {
            using var pdf = PdfDocument.Open(content, new ParsingOptions { FilterProvider = new BoundedFilters() });
            return pdf.NumberOfPages > 0 ? new InspectedFile(FileFormat.Pdf, null) : FileInspector.Damaged;
        }
        catch (PdfDocumentEncryptedException)
        {
            return Protected;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return FileInspector.Damaged;
        }
    }

    /// <summary>The filters that a PDF's structure uses, with one budget for all that they unpack.</summary>
    private sealed class BoundedFilters()
        : BaseFilterProvider(
            new Dictionary<string, IFilter>
            {
                ["FlateDecode"] = new BoundedFlate(),
                ["ASCII85Decode"] = new Ascii85Filter(),
                ["ASCIIHexDecode"] = new AsciiHexDecodeFilter(),
            }
        );

    private sealed class BoundedFlate : IFilter
    {
        private long unpacked;

        public bool IsSupported => true;

        public Memory<byte> Decode(
            Memory<byte> input,
            DictionaryToken streamDictionary,
            IFilterProvider filterProvider,
            int filterIndex
        )
        {
            using var trial = new DeflateStream(new MemoryStream(input[2..].ToArray()), CompressionMode.Decompress);
            Span<byte> buffer = stackalloc byte[8192];
            while (trial.Read(buffer) is > 0 and var read && unpacked <= MaxUnpackedBytes)
            {
                unpacked += read;
            }

            return unpacked <= MaxUnpackedBytes
                ? new FlateFilter().Decode(input, streamDictionary, filterProvider, filterIndex)
                : throw new InvalidDataException("The PDF's structure unpacks to more than the limit.");
        }
    }
}
