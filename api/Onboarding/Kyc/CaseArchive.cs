using System.IO.Compression;

namespace ActorPlatform.Api.Onboarding.Kyc;

/// <summary>
/// A case for a regulator: its record and trail, and every version of its documents that can be read.
/// </summary>
public sealed class CaseArchive(ICaseGrain grain, Caller caller) : IResult, IActionResult
{
    public const string ContentType = "application/zip";

    public Task ExecuteResultAsync(ActionContext context) => ExecuteAsync(context.HttpContext);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var record = await grain.Export(caller);
        if (record.IsRefused)
        {
            await httpContext.Refuse(record.Refusal);
            return;
        }

        var (kyc, response) = (record.Value.Case, httpContext.Response);
        (response.ContentType, response.Headers.ContentDisposition) = (
            ContentType,
            $"attachment; filename={kyc.Reference}.zip"
        );
        await using var zip = new ZipArchive(response.BodyWriter.AsStream(), ZipArchiveMode.Create);
        await Add(zip, "case.json", httpContext.AsAnswer(record.Value));
        foreach (
            var (document, version) in kyc.Documents.SelectMany(document =>
                document.Versions.Select(version => (document, version.Version))
            )
        )
        {
            if ((await grain.Download(caller, new(document.DocumentId, version, Preview: false))).Value is { } file)
            {
                await Add(zip, $"documents/{document.Type}-{version}{Path.GetExtension(file.FileName)}", file.Content);
            }
        }
    }

    private static async Task Add(ZipArchive zip, string name, byte[] content)
    {
        await using var entry = await zip.CreateEntry(name, CompressionLevel.Fastest).OpenAsync();
        await entry.WriteAsync(content);
    }
}
