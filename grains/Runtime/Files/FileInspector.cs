using System.Text;

namespace ActorPlatform.Grains.Runtime.Files;

public sealed record FileFormat(string ContentType, string[] Extensions)
{
    public static readonly FileFormat Pdf = new("application/pdf", [".pdf"]);
    public static readonly FileFormat Jpeg = new("image/jpeg", [".jpg", ".jpeg"]);
    public static readonly FileFormat Png = new("image/png", [".png"]);
}

/// <summary>The size to which a picture is cut, around its middle.</summary>
public sealed record Crop(int Width, int Height)
{
    public static readonly Crop Avatar = new(400, 400);
    public static readonly Crop Cover = new(1500, 500);
}

public sealed record InspectedFile(FileFormat Format, byte[]? Preview);

/// <summary>Runs <see cref="FileInspector"/> where a hostile file can do no harm.</summary>
public interface IFileInspector
{
    Task<Result<InspectedFile>> Inspect(byte[] content, Crop? crop);
}

/// <summary>Tells what a file is from its content, and whether a reviewer will be able to open it.</summary>
public static class FileInspector
{
    public static readonly Refusal CutShort = new(
        RefusalKind.Invalid,
        "file_truncated",
        "The file is cut short (truncated), as after an interrupted copy. Save or download it again."
    );

    public static readonly Refusal Damaged = new(
        RefusalKind.Invalid,
        "file_damaged",
        "The file is damaged and cannot be opened. Save or scan it again."
    );

    private static readonly string[] HeifBrands = ["heic", "heix", "hevc", "hevx", "heim", "heis", "mif1", "msf1"];

    public static Result<InspectedFile> Inspect(byte[] content, Crop? crop = null) =>
        content switch
        {
            [] => new Refusal(RefusalKind.Invalid, "file_empty", "The file is empty."),
            { Length: > Upload.MaxBytes } => Upload.TooLarge,
            [0xFF, 0xD8, 0xFF, ..] => ImageInspector.Inspect(content, FileFormat.Jpeg, crop),
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ImageInspector.Inspect(content, FileFormat.Png, crop),
            _ when PdfInspector.StartOf(content) is { } start => crop is null
                ? PdfInspector.Inspect(content.AsMemory(start))
                : new Refusal(
                    RefusalKind.WrongType,
                    "unsupported_file_type",
                    "This is a PDF. Choose a JPEG or PNG picture."
                ),
            _ => new Refusal(
                RefusalKind.WrongType,
                "unsupported_file_type",
                Advice(Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, 12)))
            ),
        };

    private static Phrase Advice(string head) =>
        head switch
        {
            [_, _, _, _, 'f', 't', 'y', 'p', .. var brand] when HeifBrands.Contains(brand) =>
                "This is a HEIC photo, whatever its name. Export it as JPEG; "
                    + "on an iPhone, choose Settings, Camera, Formats, Most Compatible and take it again.",
            ['P', 'K', ..] or ['\u00D0', '\u00CF', ..] =>
                "This is an Office document or a ZIP archive. Save or print it as a PDF.",
            ['G', 'I', 'F', ..] or ['R', 'I', 'F', 'F', ..] or ['I', 'I', '*', ..] or ['M', 'M', '\0', '*', ..] =>
                "This picture is a GIF, WebP or TIFF. Save it as JPEG or PNG.",
            _ => "This is not a PDF, JPEG or PNG file, whatever its name.",
        };
}
