namespace ActorPlatform.Api.Pages.Shared;

public sealed record NavLink(string Label, string Href, string Icon);

public static class Navigation
{
    /// <summary>The places that a user's role lets them open.</summary>
    public static IEnumerable<NavLink> For(Caller caller)
    {
        var scope = caller.User!.Scope;
        var (staff, business) = (scope.TenantKind == TenantKind.Platform, scope.TenantKind == TenantKind.Business);
        var setUp = caller.User.Onboarding.Complete;
        var side = caller.User.Onboarding.Trading;
        var edits = caller.Can(Permissions.ManageTenant);
        (bool Shown, string Permission, NavLink Link)[] links =
        [
            (true, Permissions.ReadDashboard, new(Label: "Dashboard", "/dashboard", "chart")),
            (side is not null, Permissions.ReadTenant, new(Label: "Your access", "/access", "shield")),
            (side == Trading.Buyer && setUp, Permissions.ReadTenant, new(Label: "Suppliers", "/partners", "link")),
            (side == Trading.Supplier, Permissions.ReadTenant, new(Label: "Buyers", "/partners", "link")),
            (side is not null, Permissions.ReadInvoices, new(Label: "Invoices", "/invoices", "inbox")),
            (side == Trading.Buyer, Permissions.ReadInvoices, new(Label: "Facility", "/facility", "bank")),
            (side is not null, Permissions.ManageBankAccount, new(Label: "Bank details", "/bank-details", "bank")),
            (side is not null, Permissions.SignAgreements, new(Label: "Agreements", "/agreements", "file")),
            (setUp, Permissions.ReadOwnCompliance, new(Label: "Compliance", "/compliance", "shield")),
            (setUp, Permissions.ReadOwnCompliance, new(Label: "Branches", "/structure", "bank")),
            (staff, Permissions.ReviewCases, new(Label: "Review queue", "/review", "inbox")),
            (staff, Permissions.ReadTenant, new(Label: "Tenants", "/orgs", "building")),
            (staff, Permissions.ReviewCases, new(Label: "Supply chain", "/partners", "link")),
            (!business, Permissions.ReadClients, new(Label: "Portfolio", "/orgs", "building")),
            (business, Permissions.ReadClients, new(Label: "Clients", "/orgs", "bank")),
            (staff, Permissions.ReviewCases, new(Label: "Banks", "/banks", "bank")),
            (staff, Permissions.ReadUsers, new(Label: "Staff", "/people", "people")),
            (!staff, Permissions.ReadUsers, new(Label: "People", "/people", "people")),
            (
                business && !caller.Can(Permissions.ReadUsers),
                Permissions.ReadTenant,
                new(Label: "People", "/directory", "people")
            ),
            (caller.User.HasWorkspaces, Permissions.ReadTenant, new(Label: "Workspaces", "/workspaces", "grid")),
            (
                business,
                Permissions.ReadTenant,
                new(Label: "Organisation", edits ? "/settings" : $"/orgs/{scope.TenantId}", "building")
            ),
            (true, Permissions.ReadAudit, new(Label: "Audit trail", "/audit", "list")),
            (staff, Permissions.ManagePlatform, new(Label: "API keys", "/settings/keys", "key")),
            (staff, Permissions.ManagePlatform, new(Label: "Webhooks", "/settings/webhooks", "arrow")),
            (staff, Permissions.ManagePlatform, new(Label: "Mail queue", "/mail", "mail")),
            (staff, Permissions.ManagePlatform, new(Label: "Cluster", "/ops/", "pulse")),
        ];
        return links.Where(entry => entry.Shown && caller.Can(entry.Permission)).Select(entry => entry.Link);
    }

    public static string Home(Caller caller) =>
        caller.User!.TwoFactorSetupRequired ? "/security"
        : caller.User.Onboarding.NextStep == NextStep.ComplianceSetup && caller.Can(Permissions.ManageTenant) ? "/setup"
        : caller.Can(Permissions.ReadDashboard) ? "/dashboard"
        : caller.User.Onboarding.Levels is not null ? "/access"
        : caller.User.Onboarding.Complete && caller.Can(Permissions.ReadOwnCompliance) ? "/compliance"
        : "/me";

    /// <summary>The page about an id, where the caller has one.</summary>
    public static string? PageOf(Caller caller, string id) =>
        Ids.KindOf(id) switch
        {
            Kinds.Tenant => $"/orgs/{id}",
            Kinds.ApiKey => "/settings/keys",
            Kinds.WebhookBook => "/settings/webhooks",
            Kinds.Invitation => "/invitations",
            Kinds.Registry => "/compliance?due=SOON",
            Kinds.Case when caller.Can(Permissions.ReviewCases) => $"/review/cases/{id}",
            Kinds.BankAccount when caller.Can(Permissions.ReviewCases) => $"/orgs/{Ids.TenantBeside(id)}/bank-details",
            Kinds.Facility when caller.Can(Permissions.ReviewCases) => $"/orgs/{Ids.TenantBeside(id)}/facility",
            _ when caller.User!.Onboarding.Trading is null => null,
            Kinds.BankAccount => "/bank-details",
            Kinds.Facility => "/facility",
            Kinds.Relationship => $"/partners/{id}",
            Kinds.Agreement => $"/agreements/{id}",
            Kinds.Invoice => $"/invoices/{id}",
            _ => null,
        };
}
