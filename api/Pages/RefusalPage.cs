using Microsoft.AspNetCore.Mvc.Core.Infrastructure;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ActorPlatform.Api.Pages;

/// <summary>How a browser is told of a refusal: it is sent to sign in, or shown a page.</summary>
public static class RefusalPage
{
    public static bool Suits(HttpContext http)
    {
        var accept = http.Request.Headers.Accept.ToString();
        return !http.IsApi()
            && (
                http.Request.Path.StartsWithSegments("/ops")
                    ? accept.Contains("text/html")
                    : accept != "application/json"
            );
    }

    public static Task Write(HttpContext http, Refusal refusal)
    {
        if (Detour(http, refusal) is { } elsewhere)
        {
            http.Response.Redirect(elsewhere);
            return Task.CompletedTask;
        }

        var page = new ViewResult
        {
            ViewName = "/Pages/Shared/Refusal.cshtml",
            ViewData = new ViewDataDictionary<Refusal>(new EmptyModelMetadataProvider(), new()) { Model = refusal },
        };
        return page.ExecuteResultAsync(new(http, new(), new()));
    }

    /// <summary>The address of the page that was asked for, as one that is safe to come back to with a GET.</summary>
    public static string Here(this HttpRequest request) =>
        request.Path + QueryString.Create(request.Query.Where(pair => pair.Key != "handler"));

    private static string? Detour(HttpContext http, Refusal refusal) =>
        refusal switch
        {
            { Kind: RefusalKind.NotSignedIn or RefusalKind.Expired }
                when http.GetEndpoint()?.Metadata.AudienceOf() == Audience.Applicants =>
                http.Caller().User?.Onboarding.KycRequired == true ? "/onboarding" : "/apply/resume",
            { Kind: RefusalKind.NotSignedIn } => $"/sign-in{QueryString.Create("returnUrl", http.Request.Here())}"
                + (HttpMethods.IsPost(http.Request.Method) ? "&unsent=true" : ""),
            _ when refusal.Code == Refusal.TwoFactorSetupRequired.Code => "/security",
            _ => null,
        };
}

/// <summary>Explains a failed anti-forgery check, which would otherwise be an empty 400.</summary>
public sealed class ExpiredFormFilter : IAlwaysRunResultFilter
{
    private static readonly Refusal Expired = new(
        RefusalKind.Invalid,
        "form_expired",
        "This form is out of date, or your browser blocks cookies. Go back, reload the page and try again."
    );

    public void OnResultExecuting(ResultExecutingContext context)
    {
        if (context.Result is not IAntiforgeryValidationFailedResult)
        {
            return;
        }

        // A sign-in form in a second tab goes out of date by the first tab's signing in, and has nothing left to do.
        var http = context.HttpContext;
        context.Result =
            http.Request.Path == "/sign-in" && http.Caller().User is not null
                ? new LocalRedirectResult(
                    SignIn.SignInScreen.Destination(new UrlHelper(context), http.Request.Query["returnUrl"])
                )
                : new Refused(Expired);
    }

    public void OnResultExecuted(ResultExecutedContext context) { }
}
