using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Registrations;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Notifications;

public sealed partial class Correspondence
{
    private Mail ToInvitee(AuditEvent e, Invitees known)
    {
        var invitation = known.Invitations[e.SubjectId];
        var pair = known.Pairs.GetValueOrDefault(invitation.RelationshipId ?? "");
        var values = new Dictionary<string, string>
        {
            ["name"] = pair?.BuyerName ?? known.Tenants[e.OrgId!].Name,
            ["company"] = pair?.SupplierName ?? "",
            ["message"] = pair?.Message ?? "",
            ["inviter"] = known.Inviters.GetValueOrDefault(e.ActorId ?? "")?.Profile.FullName ?? "",
            ["email"] = invitation.Email,
            ["days"] = $"{(invitation.Lifetime ?? lifetimes.Invitation).TotalDays:0.#}",
        };
        return Letter(
            invitation.Email,
            pair is null ? "invitation" : "supplier_invitation",
            values,
            new(SecretKind.Invitation, invitation.Id)
        ) with
        {
            Id = e.Data["mailId"],
            NextAttemptAt = Stamp.Read(e.Data["sendAt"]),
        };
    }

    /// <summary>
    /// Administrators get a notice of how an invitation ended, and a mail only when they are asked to act.
    /// </summary>
    private async Task<List<Entity>> AboutInvitation(AuditEvent e)
    {
        var (invitation, tenant) = (
            (await queries.Find<Invitation>(e.SubjectId))!,
            (await queries.Find<Tenant>(e.OrgId!))!
        );
        if (invitation.RelationshipId is not null)
        {
            return await AboutSupplierInvitation(e, invitation);
        }

        if (Privacy.PrivacyGrain.IsErased(invitation.Email))
        {
            return [];
        }

        var message = e.Type switch
        {
            EventTypes.InvitationAccepted => Phrase.Of("{0} has joined.", invitation.Email),
            EventTypes.InvitationWanted => Phrase.Of("{0} asks for a new invitation.", invitation.Email),
            _ => Phrase.Of("{0} has declined the invitation.", invitation.Email),
        };

        // Until a business has an administrator, the platform's own look after its invitations.
        var keepers =
            tenant.Administrators.IsEmpty && e.Type != EventTypes.InvitationAccepted
                ? (await queries.Find<Tenant>(Ids.Platform))!
                : tenant;
        var administrators = (await Administrators(keepers)).FindAll(user => user.Id != invitation.UserId);
        var letters = administrators
            .Where(_ => e.Type == EventTypes.InvitationWanted)
            .Select(user =>
                Letter(
                    user.Email,
                    e.Type,
                    new()
                    {
                        ["email"] = invitation.Email,
                        ["name"] = tenant.Name,
                        ["orgId"] = tenant.Id,
                    }
                )
            );
        return
        [
            .. administrators.Select(user => Note(user, message, keepers == tenant ? invitation.Id : tenant.Id)),
            .. letters,
        ];
    }

    /// <summary>An address that has an account gets no code, but is told so: only its owner may learn that.</summary>
    private async Task<Entity[]> ToNewAddress(AuditEvent e)
    {
        var requestId = e.Data["requestId"];
        var email = (await queries.Find<Registration>(requestId))?.Email
            ?? (await queries.Find<User>(e.UserId ?? ""))
                ?.PendingEmails.Find(pending => pending.RequestId == requestId)
                ?.Email;
        if (email is null)
        {
            return [];
        }

        var values = new Dictionary<string, string>
        {
            ["email"] = email,
            ["codeMinutes"] = $"{lifetimes.Otp.TotalMinutes:0.#}",
            ["purpose"] = e.Data["purpose"],
        };
        return await emails.IsAvailable(email, EmailProof.Proved)
            ? [Letter(email, e.Type, values, new(SecretKind.Code, e.SubjectId, e))]
            : [Letter(email, "address_in_use", values)];
    }

    private async Task<Entity[]> ToFormerAddress(AuditEvent e) =>
        await queries.Find<User>(e.SubjectId) is { FormerEmail: { } former } user
            ? [Letter(former, e.Type, new() { ["email"] = user.Email })]
            : [];

    private async Task<List<Entity>> ToNamedBanks(AuditEvent e)
    {
        var client = (await queries.Find<Tenant>(e.SubjectId))!;
        var bankers = await Members(e.Data["added"].Split(',', StringSplitOptions.RemoveEmptyEntries));
        return
        [
            .. bankers.Select(user =>
                Note(user, Phrase.Of("{0} has named you as its bank.", client.LegalName), client.Id)
            ),
        ];
    }

    private async Task<Entity[]> ToUser(AuditEvent e, SecretKind? secret = null)
    {
        if (await Active(e.UserId) is not [var user])
        {
            return [];
        }

        var values = new Dictionary<string, string>(e.Data)
        {
            ["fullName"] = user.FullName,
            ["email"] = user.Email,
            ["name"] = (await queries.Find<Tenant>(user.TenantId!))!.Name,
            ["codeMinutes"] = $"{lifetimes.Otp.TotalMinutes:0.#}",
        };
        return [Letter(user.Email, e.Type, values, secret is { } kind ? new(kind, user.Id, e) : null)];
    }

    private async Task<List<Entity>> ToAdministrators(AuditEvent e)
    {
        var tenant = (await queries.Find<Tenant>(e.SubjectId))!;
        var users = await Administrators(tenant);
        return
        [
            .. users.Select(user =>
                Letter(user.Email, "tenant_status", new() { ["name"] = tenant.Name, ["event"] = e.Type })
            ),
        ];
    }

    private sealed record Invitees(
        Dictionary<string, Invitation> Invitations,
        Dictionary<string, Tenant> Tenants,
        Dictionary<string, User> Inviters,
        Dictionary<string, Relationships.Relationship> Pairs
    );
}
