using System.Text.Json;

namespace ActorPlatform.Api.SupplyChain.Invoices;

/// <summary>Released programs approve with an empty body of any type, so only one in JSON is read.</summary>
public sealed record ApprovalBody(bool? NotDuplicate = null)
{
    public static async ValueTask<ApprovalBody?> BindAsync(HttpContext http)
    {
        var hasBody = http
            .Features.Get<Microsoft.AspNetCore.Http.Features.IHttpRequestBodyDetectionFeature>()
            ?.CanHaveBody;
        if (hasBody != true || !http.Request.HasJsonContentType())
        {
            return null;
        }

        try
        {
            return await http.Request.ReadFromJsonAsync<ApprovalBody>(http.RequestAborted);
        }
        catch (JsonException fault)
        {
            throw new BadHttpRequestException("The body is not valid JSON.", fault);
        }
    }
}
