namespace ActorPlatform.Grains.Facilities;

/// <summary>
/// An invoice's amount, taken from a facility or given back. Its id comes from the invoice's, so each is once.
/// </summary>
public sealed record LedgerEntry : Entity, IKind
{
    public static string Kind => Kinds.LedgerEntry;

    public required Money Amount { get; init; }

    public static string IdOf(string invoiceId, bool repayment) => $"{Kind}_{(repayment ? 'r' : 'd')}{invoiceId[4..]}";
}
