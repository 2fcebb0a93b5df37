using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http.Metadata;

namespace ActorPlatform.Api.Http;

/// <summary>
/// Marks a route whose stored answer only names some work, which a repeat reports on as it stands now.
/// </summary>
public sealed record ReplaysWith(Func<HttpContext, string, Task<IResult>> Answer);

/// <summary>
/// Gives a repeated POST its first answer. The answer is stored by the grain's own commit; this only hands the key to
/// the grain and looks the answer up. A refusal stores nothing, so its key can be used again.
/// </summary>
public sealed class Idempotency(IGrainFactory grains) : IEndpointFilter
{
    public const string Header = "Idempotency-Key";

    private const int MaxKeyLength = 255;

    private static readonly Refusal OtherRequest = Refusal.Conflict(
        "idempotency_key_reused",
        "This Idempotency-Key was used for a different request."
    );

    private static readonly Refusal NoLongerAllowed = Refusal.NotAllowed with
    {
        Message = "This request was carried out, but you have lost access since, and its answer is not repeated.",
    };

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        if (!HttpMethods.IsPost(http.Request.Method) || !http.Request.Headers.TryGetValue(Header, out var given))
        {
            return await next(context);
        }

        var caller = http.Caller();
        var text = given.ToString().Trim().Trim('"');
        if (Problem(text, caller) is { } problem)
        {
            return new Refused(Refusal.Invalid(Header, problem));
        }

        // The fingerprint covers the bound arguments and not the bytes, since a retry may format its body differently.
        var asked = context.Arguments.Where(argument =>
            argument is not (null or Caller) && Json.IsMessage(argument.GetType())
        );
        var route = http.Request.Path.Value!.ToLowerInvariant().TrimEnd('/');
        var key = new IdempotencyKey(Hash($"{caller.ActorId} {route} {text}"), Hash(Json.Write(asked)));
        context.Arguments[context.Arguments.ToList().FindIndex(argument => argument is Caller)] = caller with
        {
            Idempotency = key,
        };
        if (await Replay(http, key) is { } replay)
        {
            return replay;
        }

        // When two requests with one key arrive together, the grain refuses the second, which gets the first's answer.
        var result = await next(context);
        return result is INestedHttpResult { Result: Refused } ? await Replay(http, key) ?? result : result;
    }

    private static string? Problem(string key, Caller caller) =>
        key switch
        {
            _ when caller.ActorId is null && !(Guid.TryParse(key, out var uuid) && uuid.Version is 4 or 7) =>
                "Without a sign-in, the key must be a random UUID, because it is all that guards the stored answer.",
            { Length: 0 or > MaxKeyLength } => $"Use 1 to {MaxKeyLength} characters.",
            _ => null,
        };

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private async Task<IResult?> Replay(HttpContext http, IdempotencyKey key)
    {
        if (await grains.Service<IReceiptsGrain>().Find(key.Key) is not { } first)
        {
            return null;
        }

        if (!first.Permissions.All(http.Caller().Can))
        {
            return new Refused(NoLongerAllowed);
        }

        if (first.Fingerprint != key.Fingerprint)
        {
            return new Refused(OtherRequest);
        }

        http.Response.Headers["Idempotency-Replayed"] = "true";
        if (http.GetEndpoint()!.Metadata.GetMetadata<ReplaysWith>() is { } own)
        {
            return await own.Answer(http, first.AnswerJson);
        }

        var status = http.GetEndpoint()!
            .Metadata.OfType<IProducesResponseTypeMetadata>()
            .Min(answer => answer.StatusCode);
        return Results.Text(first.AnswerJson, "application/json", Encoding.UTF8, status);
    }
}
