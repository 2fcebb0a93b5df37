using System.ComponentModel;

namespace ActorPlatform.Flows;

[Description("A kind of tenant within a flow. The first segment that matches the registration's answers is taken.")]
public sealed record Segment
{
    public required string Id { get; init; }

    [Description("Any one of these must hold; each gives the values that some fields must have. None matches all.")]
    public IReadOnlyList<Dictionary<string, string[]>> When { get; init; } = [];

    [Description("Answers that the segment replaces, so that two ways of saying one thing are stored alike.")]
    public IReadOnlyDictionary<string, string> Sets { get; init; } = new Dictionary<string, string>();

    [Description("The founder's role. In this tenant it also has the permissions of the flow's administratorRole.")]
    public string? Role { get; init; }

    [Description("The role that the founder gains, and that administers from then on, when the KYC case is approved.")]
    public string? ApprovedRole { get; init; }

    [Description("The roles on offer in this tenant. None means all of the flow's.")]
    public IReadOnlyList<string> Roles { get; init; } = [];

    public IReadOnlyList<string> BusinessTypes { get; init; } = [];

    public NextStep NextStep { get; init; } = NextStep.None;

    public string? Welcome { get; init; }

    [Description("Which dashboard the system on top should show, in UPPER_SNAKE_CASE.")]
    public string? Dashboard { get; init; }

    [Description("Entitlements, on top of the plan's.")]
    public IReadOnlyList<string> Features { get; init; } = [];

    [Description("A BANK, once approved, can be named by a CLIENT and then reads that client's details.")]
    public Banking Banking { get; init; } = Banking.None;

    [Description("A BUYER invites suppliers and approves their invoices. A SUPPLIER registers only by invitation.")]
    public Trading Trading { get; init; } = Trading.None;

    [Description("The access levels of a buyer or supplier, from the first.")]
    public IReadOnlyList<AccessLevel> Levels { get; init; } = [];
}

public enum NextStep
{
    None,
    TeamSetup,
    Kyc,
    ComplianceSetup,
}

public enum Banking
{
    None,
    Client,
    Bank,
}

[Description("What a tenant is entitled to. It starts on the first plan that matches its registration's answers.")]
public sealed record Plan
{
    [Description("In UPPER_SNAKE_CASE.")]
    public required string Code { get; init; }

    public required string Name { get; init; }

    public IReadOnlyList<Dictionary<string, string[]>> When { get; init; } = [];

    public IReadOnlyList<string> Features { get; init; } = [];

    [Description("How much of each thing a tenant may use in a calendar month (UTC); null for no limit.")]
    public IReadOnlyDictionary<string, int?> Quotas { get; init; } = new Dictionary<string, int?>();

    [Description("Permissions that no role has on this plan.")]
    public IReadOnlyList<string> Withholds { get; init; } = [];
}

public static class Conditions
{
    /// <summary>Whether any of the conditions holds for some answers. With no conditions, all answers match.</summary>
    public static bool Match(
        this IReadOnlyList<Dictionary<string, string[]>> conditions,
        IReadOnlyDictionary<string, string> answers
    ) =>
        conditions.Count == 0
        || conditions.Any(condition =>
            condition.All(field => field.Value.Contains(answers.GetValueOrDefault(field.Key)))
        );
}
