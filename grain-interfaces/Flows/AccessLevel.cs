using System.ComponentModel;

namespace ActorPlatform.Flows;

[Description("A tenant is at the last level whose milestone it has reached, with those of all before it.")]
public sealed record AccessLevel(string Name, Milestone Needs)
{
    [Description("Permissions that no role has below this level.")]
    public IReadOnlyList<string> Unlocks { get; init; } = [];

    [Description("Entitlements from this level on.")]
    public IReadOnlyList<string> Features { get; init; } = [];
}

public enum Milestone
{
    Registration,
    Kyc,
    BankDetails,
    Agreement,
    BankVerified,
}

public enum Trading
{
    None,
    Buyer,
    Supplier,
}
