using Microsoft.AspNetCore.Localization;

namespace ActorPlatform.Api.Pages.CooperativeBanks.Compliance.Setup;

/// <summary>A page of a co-operative bank's setup.</summary>
public abstract class SetupScreen : OrgScreen
{
    public static readonly IReadOnlyList<string> Paths =
    [
        "/setup/bank",
        "/setup/tier",
        "/setup/directions",
        "/setup/structure",
        "/setup/people",
    ];

    public SetupView Setup { get; private set; } = null!;

    public Catalogue Catalogue { get; private set; } = null!;

    public IReadOnlyList<Step> Steps =>
        [
            .. new[] { T["Bank"], T["Tier"], T["Directions"], T["Structure"], T["People"] }.Select(
                (label, index) =>
                    new Step(
                        label,
                        Paths[index],
                        index + 1 < Setup.Step && !Setup.Missing.Any(fault => fault.Step == index + 1)
                    )
            ),
        ];

    protected ISetupGrain Grain => Grains.Service<ISetupGrain>();

    /// <summary>The tier can be left to the suggestion. Any other field keeps its own options.</summary>
    public static IEnumerable<(string, string)>? TierOptions(FormField field, Text text) =>
        field.Name == BankFields.Tier
            ?
            [
                ("", text["As suggested"]),
                .. field.Options.Select(option => (option, text[field.OptionLabels[option]])),
            ]
            : null;

    public IActionResult OnGetLanguage(string? to)
    {
        Response.Cookies.Append(
            CookieRequestCultureProvider.DefaultCookieName,
            CookieRequestCultureProvider.MakeCookieValue(new(to == "hi" ? "hi" : "en")),
            new() { MaxAge = TimeSpan.FromDays(365) }
        );
        return Go(Request.With("to", null));
    }

    protected override async Task<IActionResult?> Load()
    {
        var view = await Grain.View(Caller, OrgId);
        return view.Refusal?.Code == SetupView.CompletedCode
            ? Finished(view.Refusal.Message)
            : SetOrRefuse(view, setup => Setup = setup)
                ?? SetOrRefuse(await Grains.Service<ICatalogueGrain>().View(Caller), catalogue => Catalogue = catalogue)
                ?? await base.Load();
    }

    /// <summary>The dashboard is in English, so its message is too.</summary>
    protected IActionResult Finished(Phrase message)
    {
        TempData[FlashKey] = message.ToString();
        return Go("/dashboard");
    }
}
