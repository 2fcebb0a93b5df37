using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.SupplyChain.BankAccounts;

/// <summary>
/// PENDING → VERIFIED or REJECTED, and back to PENDING with each change. It is part of its tenant, so that it and the
/// access level move in one commit.
/// </summary>
public sealed record BankAccount(byte[] Sealed, BankStatus Status, int Revision, DateTime SubmittedAt)
{
    public DateTime? DecidedAt { get; init; }

    public string? Notes { get; init; }

    /// <summary>How often details that had been verified were changed.</summary>
    public int Changes { get; init; }

    public bool ReplacesVerified { get; init; }

    public static string StatusTag(BankStatus? status) => Tag.Of("bank-account", status?.Text() ?? "ANY");

    public static BankDetails Open(Tenant tenant, Keyring keys) =>
        keys.OpenJson<BankDetails>(tenant.BankAccount!.Sealed, PlaceOf(tenant));

    public static BankAccountView View(Tenant tenant, Keyring keys)
    {
        // A short number shows fewer digits, so that most of it stays hidden.
        static string Mask(string number) => $"••••{number[^Math.Min(4, number.Length / 3)..]}";
        var (account, details) = (tenant.BankAccount!, Open(tenant, keys));
        var masked = details with
        {
            AccountNumber = Mask(details.AccountNumber),
            RoutingNumber = details.RoutingNumber is { } routing ? Mask(routing) : null,
        };
        return new(tenant.Id, tenant.LegalName, masked, account.Status, account.Revision)
        {
            SubmittedAt = account.SubmittedAt,
            DecidedAt = account.DecidedAt,
            Notes = account.Notes,
            ReplacesVerified = account.ReplacesVerified,
        };
    }

    /// <summary>Giving the same details again changes nothing, unless they were rejected.</summary>
    public static Change<Tenant> Submit(Tenant tenant, BankDetails details, Keyring keys, DateTime now)
    {
        var old = tenant.BankAccount;
        if (old is { Status: not BankStatus.Rejected } && Open(tenant, keys) == details)
        {
            return Change.To(tenant);
        }

        var wasVerified = old?.Status == BankStatus.Verified;
        var account = new BankAccount(
            keys.SealJson(details, PlaceOf(tenant)),
            BankStatus.Pending,
            (old?.Revision ?? 0) + 1,
            now
        )
        {
            Changes = (old?.Changes ?? 0) + (wasVerified ? 1 : 0),
            ReplacesVerified = wasVerified || old?.ReplacesVerified == true,
        };
        return Change
            .To(tenant with { BankAccount = account })
            .Raise(wasVerified ? new BankDetailsChanged(account.Revision) : new BankDetailsSubmitted(account.Revision))
            .Levelled(tenant);
    }

    public static Result<Change<Tenant>> Decide(Tenant tenant, BankVerdict verdict, DateTime now)
    {
        var (input, account) = (new Input(), tenant.BankAccount!);
        var verified = verdict.Status == BankStatus.Verified;
        input.Check(
            verified || verdict.Status == BankStatus.Rejected,
            "status",
            EnumText.Expected(["VERIFIED", "REJECTED"])
        );
        input.Check(verdict.Revision is not null, "revision", Input.Needed);
        var notes =
            verdict.Status == BankStatus.Rejected
                ? input.Message("notes", verdict.Notes)
                : input.OptionalMessage("notes", verdict.Notes);
        var refusal = input.Refusal
            ?? Refusal.IfStale(verdict.Revision, account.Revision)
            ?? (
                account.Status == BankStatus.Pending || (account.Status == BankStatus.Verified && !verified)
                    ? null
                    : Refusal.Conflict("wrong_state", "These bank details have been decided already.")
            );
        if (refusal is not null)
        {
            return refusal;
        }

        var decided = account with
        {
            Status = verdict.Status!.Value,
            DecidedAt = now,
            Notes = notes,
            ReplacesVerified = account.ReplacesVerified && !verified,
        };
        return Change
            .To(tenant with { BankAccount = decided })
            .Raise(verified ? new BankDetailsVerified(account.Revision) : new BankDetailsRejected(account.Revision))
            .Levelled(tenant);
    }

    private static string PlaceOf(Tenant tenant) => $"{tenant.Id}/bank-account";
}
