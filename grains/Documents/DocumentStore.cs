using System.Collections.Immutable;
using ActorPlatform.Grains.Drafts;

namespace ActorPlatform.Grains.Documents;

public interface IBlobStore
{
    /// <summary>Returns only when the bytes would survive a power cut.</summary>
    Task Write(string folder, string name, byte[] content);

    Task<byte[]> Read(string folder, string name);

    Task Delete(string folder, string name);

    Task DeleteFolder(string folder);
}

/// <summary>
/// Checks, encrypts and keeps an application's files, in a folder named after its draft. A file is written before
/// the commit that names it, so an acknowledged document is never without its bytes.
/// </summary>
public sealed class DocumentStore(
    IBlobStore blobs,
    IFileInspector inspector,
    IVirusScanner scanner,
    Keyring keys,
    Clock clock
)
{
    public async Task<Result<Edit>> Add(string folder, Application application, Upload upload)
    {
        var slot = application.SlotFor(upload.Type);
        if (slot.IsRefused)
        {
            return slot.Refusal;
        }

        var scan = await scanner.Scan(upload.Content);
        var inspected =
            scan == ScanStatus.Infected ? Scanning.Infected : await inspector.Inspect(upload.Content, crop: null);
        if (inspected.IsRefused)
        {
            return inspected.Refusal.About("file");
        }

        var (format, preview) = inspected.Value;
        var version = new DocumentVersion
        {
            Version = slot.Value.Versions.Count + 1,
            FileName = SafeName(upload.FileName, slot.Value.Type, format),
            ContentType = format.ContentType,
            Size = upload.Content.Length,
            Sha256 = await Task.Run(() => Digest.Of(upload.Content)),
            HasPreview = preview is not null,
            UploadedAt = clock.Now,
            Scan = scan,
        };
        await Write(folder, NameOf(slot.Value, version, preview: false), upload.Content);
        if (preview is not null)
        {
            await Write(folder, NameOf(slot.Value, version, preview: true), preview);
        }

        return application.AddVersion(slot.Value, version);
    }

    public async Task<Result<DocumentFile>> Read(string folder, Application application, DocumentRequest request)
    {
        var document = application.Documents.Find(candidate => candidate.DocumentId == request.DocumentId);
        var version = document?.Versions.LastOrDefault(candidate =>
            (request.Version ?? candidate.Version) == candidate.Version
        );
        if (version is null || (request.Preview && !version.HasPreview))
        {
            return Refusal.NotFound;
        }

        if (version.Unreadable() is { } refusal)
        {
            return refusal;
        }

        var name = NameOf(document!, version, request.Preview);
        var content = await Read(folder, name);
        return request.Preview
            ? new DocumentFile($"{document!.Type}-preview.jpg", FileFormat.Jpeg.ContentType, content)
            : new DocumentFile(version.FileName, version.ContentType, content);
    }

    /// <summary>Scans the files that wait, as long as the scanner answers.</summary>
    public async Task<(Application Application, ImmutableList<DomainEvent> Findings)> Rescan(
        string folder,
        Application application
    )
    {
        ImmutableList<DomainEvent> findings = [];
        var waiting = application.Documents.SelectMany(document =>
            document
                .Versions.Where(version => version.Scan == ScanStatus.Waiting)
                .Select(version => (document, version))
        );
        foreach (var (document, version) in waiting)
        {
            var scan = await scanner.Scan(await Read(folder, NameOf(document, version, preview: false)));
            if (scan == ScanStatus.Waiting)
            {
                return (application with { ScanAt = clock.Now + Scanning.RetryAfter }, findings);
            }

            application = application.Scanned(document.DocumentId, version with { Scan = scan });
            findings =
                scan == ScanStatus.Infected
                    ? findings.Add(new DocumentInfected(document.DocumentId, version.Version))
                    : findings;
        }

        return (application with { ScanAt = null }, findings);
    }

    /// <summary>Keeps only a cropped copy of a picture, without its metadata, and gives its name.</summary>
    public async Task<Result<string>> AddPicture(string folder, byte[] content, Crop crop)
    {
        var inspected = await inspector.Inspect(content, crop);
        if (inspected.IsRefused)
        {
            return inspected.Refusal.About("file");
        }

        var name = Ids.New("pic");
        await Write(folder, name, inspected.Value.Preview!);
        return name;
    }

    public Task Write(string folder, string name, byte[] content) =>
        Task.Run(() => blobs.Write(folder, name, keys.Seal(content, $"{folder}/{name}")));

    public Task<byte[]> Read(string folder, string name) =>
        Task.Run(async () => keys.Open(await blobs.Read(folder, name), $"{folder}/{name}"));

    public Task Remove(string folder, string name) => blobs.Delete(folder, name);

    public Task Remove(string folder, Document document) =>
        Task.WhenAll(
            document
                .Versions.SelectMany(version =>
                    new[] { NameOf(document, version, preview: false), NameOf(document, version, preview: true) }
                )
                .Select(name => Remove(folder, name))
        );

    public Task RemoveAll(string folder) => blobs.DeleteFolder(folder);

    // With the content's hash in the name, an upload whose commit was lost can never overwrite one that landed.
    private static string NameOf(Document document, DocumentVersion version, bool preview) =>
        $"{document.DocumentId}-{version.Version}-{version.Sha256[..16]}{(preview ? "-preview" : "")}";

    /// <summary>
    /// The uploaded name without its path or invisible characters, ending as its content says it should.
    /// </summary>
    private static string SafeName(string uploaded, string fallback, FileFormat format)
    {
        var visible = uploaded
            .Split('/', '\\')[^1]
            .EnumerateRunes()
            .Where(rune =>
                Input.IsPlain($"{rune}")
                && System.Text.Rune.GetUnicodeCategory(rune) != System.Globalization.UnicodeCategory.Format
            )
            .TakeLast(120);
        var name = string.Concat(visible).Normalize().Trim(' ', '.') is { Length: > 0 } given ? given : fallback;
        return format.Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase)
            ? name
            : name + format.Extensions[0];
    }
}
