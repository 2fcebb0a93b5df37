using System.Text.RegularExpressions;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public sealed partial record OrgDetails
{
    public string? WebsiteUrl { get; init; }

    public string? InstagramUrl { get; init; }

    public string? XUrl { get; init; }

    public string? LinkedinUrl { get; init; }

    public string? Timezone { get; init; }

    public string? PrimaryCurrency { get; init; }

    public static Result<Change<Tenant>> Update(Tenant tenant, OrgChange change, DateTime now)
    {
        var input = new Input();
        var old = tenant.Details;
        input.Check(change.Slug?.Trim() != "", "slug", Input.Needed);
        var changed = tenant with
        {
            Name = change.Name is null ? tenant.Name : input.Text("name", change.Name),
            Slug = TenantFactory.ReadSlug(input, change.Slug) ?? tenant.Slug,
            Details = new()
            {
                WebsiteUrl = input.Changed("websiteUrl", change.WebsiteUrl, old.WebsiteUrl, WebLink.Website),
                InstagramUrl = input.Changed("instagramUrl", change.InstagramUrl, old.InstagramUrl, WebLink.Instagram),
                XUrl = input.Changed("xUrl", change.XUrl, old.XUrl, WebLink.X),
                LinkedinUrl = input.Changed(
                    "linkedinUrl",
                    change.LinkedinUrl,
                    old.LinkedinUrl,
                    WebLink.LinkedinCompany
                ),
                Timezone = input.Changed("timezone", change.Timezone, old.Timezone, ParseZone),
                PrimaryCurrency = input.Changed(
                    "primaryCurrency",
                    change.PrimaryCurrency,
                    old.PrimaryCurrency,
                    Currencies.Parse
                ),
            },
        };
        string Fields(Func<Tenant, object> part) => Json.ChangedFields(part(tenant), part(changed));
        var fields = $"{Fields(of => new { of.Name, of.Slug })},{Fields(of => of.Details)}".Trim(',');
        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        return fields == ""
            ? Change.To(tenant)
            : Change
                .To(changed with { UpdatedAt = now, Renamed = tenant.Renamed || changed.Name != tenant.Name })
                .Raise(new OrgUpdated(fields));
    }

    private static Parsed ParseZone(string text) =>
        new(
            TimeZoneInfo
                .GetSystemTimeZones()
                .FirstOrDefault(zone => zone.HasIanaId && zone.Id.Equals(text, StringComparison.OrdinalIgnoreCase))
                ?.Id
                ?? (
                    ZoneName().IsMatch(text) && TimeZoneInfo.TryFindSystemTimeZoneById(text, out var alias)
                        ? alias.Id
                        : null
                ),
            "Enter an IANA time zone, such as Asia/Dubai."
        );

    [GeneratedRegex(@"^(UTC|[A-Z][A-Za-z]+(/[A-Za-z0-9_+-]+){1,2})\z")]
    private static partial Regex ZoneName();
}
