using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorPlatform.Api.Pages.SupplyChain;

/// <summary>A page of a buyer or supplier. Staff see the same pages, for one organisation or for all.</summary>
public abstract partial class TradeScreen : OrgScreen
{
    public bool IsStaff => Caller.User!.Scope.TenantKind == TenantKind.Platform;

    public bool IsBuyer => Tenant.Onboarding.Trading == Trading.Buyer;

    /// <summary>Null when staff look at all organisations.</summary>
    protected string? PartyId => OrgId == Ids.Platform ? null : OrgId;

    public static string Plain(Money money) => money.Amount.ToString(CultureInfo.InvariantCulture);

    /// <summary>The address of a page about a party, as this user reaches it.</summary>
    public string Href(string path, string? orgId = null) => IsStaff ? $"/orgs/{orgId ?? OrgId}{path}" : path;

    protected override async Task<IActionResult?> Load() =>
        await base.Load()
        ?? (PartyId is null || Tenant.Onboarding.Trading is not null ? null : new Refused(Refusal.NotFound));

    /// <summary>
    /// An amount as typed, with or without grouping. One that could mean two things, as 1.250 does, is given as
    /// negative, which every grain refuses with an example.
    /// </summary>
    protected static decimal? Amount(string? typed, string? currency)
    {
        var match = Written().Match(typed?.Trim() ?? "");
        var doubtful =
            match.Groups["decimals"].Length == 3 && Money.DecimalsOf(currency?.Trim().ToUpperInvariant() ?? "") != 3;
        return string.IsNullOrWhiteSpace(typed) ? null
            : match.Success && !doubtful
                ? decimal.Parse(
                    string.Concat(match.Value.Where(letter => letter == '.' || char.IsAsciiDigit(letter))),
                    CultureInfo.InvariantCulture
                )
            : -1;
    }

    [GeneratedRegex(
        @"^([0-9]{1,15}|[1-9][0-9]{0,2}([,\s'][0-9]{2,3}){0,5}[,\s'][0-9]{3})(\.(?<decimals>[0-9]{1,6}))?\z"
    )]
    private static partial Regex Written();
}
