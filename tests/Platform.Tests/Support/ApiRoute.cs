using System.Text.RegularExpressions;

namespace ActorPlatform.Tests.Support;

/// <summary>One operation of the OpenAPI document. Its path is under /api/v1.</summary>
public sealed record ApiRoute(string Method, string Path, bool TakesFile)
{
    public static async Task<List<ApiRoute>> All(Platform platform) =>
        [
            .. from path in (await platform.Stranger.Get("/openapi/v1.json").Is(200)).Json["paths"].AsObject()
            from operation in path.Value.AsObject()
            select new ApiRoute(
                operation.Key.ToUpperInvariant(),
                path.Key["/api/v1/".Length..],
                operation.Value["requestBody"]?["content"]?["multipart/form-data"] is not null
            ),
        ];

    /// <summary>
    /// Calls it with a file or a body, empty unless given, and with a value for each name in its path.
    /// </summary>
    public Task<Reply> Call(Client client, Func<string, string> valueOf, object body = null)
    {
        var url = Regex.Replace(Path, @"\{(\w+)\}", match => valueOf(match.Groups[1].Value));
        return TakesFile
            ? client.Upload(url, "other", Files.Pdf, "scan.pdf", Method)
            : client.Send(Method, url, Method == "GET" ? null : body ?? new { });
    }
}
