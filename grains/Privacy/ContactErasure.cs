using ActorPlatform.Grains.Drafts;
using ActorPlatform.Grains.Kyc;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Privacy;

/// <summary>An entity with an application's answers, which can name a person. Asking twice does no harm.</summary>
public interface IHoldsContact : IGrainWithStringKey
{
    Task ForgetContact(ContactFields fields);
}

/// <summary>The form's fields that name the person, and whether it is they who applied.</summary>
public sealed record ContactFields(IReadOnlyList<string> Names, bool IsApplicant)
{
    public Dictionary<string, string> RemoveFrom(IReadOnlyDictionary<string, string> form) =>
        form.ExceptBy(Names, answer => answer.Key).ToDictionary();
}

/// <summary>Takes a person out of their organisation's details and applications.</summary>
public sealed class ContactErasure(IGrainFactory grains, IQueries queries, User person, Tenant tenant)
{
    private readonly string?[] emails = [person.Email, person.FormerEmail];

    /// <summary>
    /// The cases go before the tenant, since an approval copies its answers there. It gives the ids of the
    /// organisation's drafts.
    /// </summary>
    public async Task<List<string>> Run()
    {
        var own = new Query(TenantScope.OwnedBy(tenant.Id), new(Paging.DefaultLimit));
        var cases = await queries.ToList<KycCase>(own);
        foreach (var kyc in cases)
        {
            await Forget(kyc.Id, kyc.Application.Form, kyc.ApplicantEmail);
        }

        var drafts = (await queries.ToList<Draft>(own))
            .UnionBy(await queries.FindAll<Draft>(cases.Select(kyc => kyc.DraftId)), draft => draft.Id)
            .ToList();
        foreach (var draft in drafts)
        {
            await Forget(draft.Id, draft.Application?.Form ?? new Dictionary<string, string>(), draft.Email);
        }

        await Forget(tenant.Id, (await queries.Find<Tenant>(tenant.Id))!.Profile, applicantEmail: null);
        return drafts.ConvertAll(draft => draft.Id);
    }

    private async Task Forget(string id, IReadOnlyDictionary<string, string> form, string? applicantEmail)
    {
        var isContact = await IsContactIn(form);
        string?[] details = [.. emails, person.Profile.FullName, person.Profile.Phone];
        var names = form.Where(answer =>
                (isContact && answer.Key.StartsWith("contact.", StringComparison.Ordinal))
                || (answer.Key != FormField.LegalName && details.Contains(answer.Value))
            )
            .Select(answer => answer.Key);
        var fields = new ContactFields([.. names], applicantEmail is not null && await IsTheirs(applicantEmail));
        if (fields is not { Names: [], IsApplicant: false })
        {
            await grains.GetGrain<IHoldsContact>(GrainId.Create(Ids.KindOf(id), id)).ForgetContact(fields);
        }
    }

    private async Task<bool> IsContactIn(IReadOnlyDictionary<string, string> form) =>
        form.GetValueOrDefault(FormField.ContactName) == person.FullName
        || await IsTheirs(EmailAddress.Parse(form.GetValueOrDefault(FormField.ContactEmail))?.Value ?? "");

    /// <summary>
    /// A founder may have changed address more than once, so one that is no colleague's counts as theirs.
    /// </summary>
    private async Task<bool> IsTheirs(string email) =>
        emails.Contains(email)
        || (
            person.Id == tenant.FounderId
            && (await queries.Find<User>(await queries.OwnerOf(User.EmailKey(email)) ?? ""))?.TenantId != tenant.Id
        );
}
