using System.Collections.Immutable;
using System.Text.Json.Serialization;
using ActorPlatform.Grains.Onboarding.Documents;
using ActorPlatform.Grains.Tenancy.Flows;

namespace ActorPlatform.Grains.Onboarding.Drafts;

/// <summary>
/// What an applicant has given, under the rules that they began with. A draft holds it, and then its case.
/// </summary>
public sealed record Application(Flow Rules)
{
    public const int MaxVersions = 20;

    public int Revision { get; init; } = 1;

    public IReadOnlyDictionary<string, string> Form { get; init; } = new Dictionary<string, string>();

    public ImmutableList<Document> Documents { get; init; } = [];

    public IReadOnlyList<string> BankIds { get; init; } = [];

    /// <summary>When to try the virus scanner again, while a file waits for it.</summary>
    public DateTime? ScanAt { get; init; }

    public string LegalName => Form.GetValueOrDefault(FormField.LegalName, "");

    public string ContactEmail => Form.GetValueOrDefault(FormField.ContactEmail, "");

    public Refusal? StaleAt(int? revision) => Refusal.IfStale(revision, Revision);

    public IEnumerable<FieldError> Missing()
    {
        FieldError[] banks =
            BankIds.Count < Rules.IssuingBanks?.Min
                ? [new("bankIds", Phrase.Of("Choose at least {0}.", Rules.IssuingBanks.Min))]
                : [];
        return [.. FormRules.Read(Rules.Fields, Form).Problems, .. MissingDocuments(), .. banks];
    }

    /// <summary>
    /// The application with its values in standard form, if nothing is missing here or in <paramref name="more"/>.
    /// </summary>
    public Result<Application> Completed(IEnumerable<FieldError> more) =>
        Missing().Concat(more).ToList() is { Count: > 0 } missing
            ? Refusal.Invalid(missing) with
            {
                Code = "incomplete_application",
                Message = "The application is not complete yet.",
            }
            : this with
            {
                Form = FormRules.Read(Rules.Fields, Form).Values,
            };

    public Result<Edit> SaveForm(FormEntry entry)
    {
        var input = new Input();
        var typed = entry.Complete ? [] : Form.ToDictionary();
        foreach (var (name, value) in entry.Values)
        {
            var fields = Rules
                .Fields.Where(field =>
                    field.Name == name || (value == "" && field.Name.StartsWith($"{name}.", StringComparison.Ordinal))
                )
                .ToList();
            input.Check(fields.Count > 0 || value == "", name, "This form has no such field.");
            foreach (var field in fields)
            {
                typed[field.Name] = input.Optional(name, value, field.MaxLength, field.Type == FieldType.LongText)
                    ?? "";
            }
        }

        var (values, problems) = FormRules.Read(Rules.Fields, typed);
        var faults = (input.Refusal?.Errors ?? [])
            .Concat(entry.Complete ? problems : [])
            .DistinctBy(fault => fault.Field)
            .ToList();
        var kept = entry.Complete ? values : typed.Where(pair => pair.Value != "").ToDictionary();
        return faults.Count > 0 ? Refusal.Invalid(faults) : Edited(this with { Form = kept }, new OrganizationSaved());
    }

    public Result<Edit> ChooseBanks(IReadOnlyList<string> bankIds) =>
        bankIds.Count > (Rules.IssuingBanks?.Max ?? 0)
            ? Refusal.Invalid("bankIds", Phrase.Of("Choose at most {0}.", Rules.IssuingBanks?.Max ?? 0))
            : Edited(this with { BankIds = bankIds }, new BanksChosen(BankIds));

    /// <summary>The document that an upload of this type would add a version to.</summary>
    public Result<Document> SlotFor(string? type)
    {
        var rule = Rules.Documents.FirstOrDefault(candidate =>
            candidate.Type.Equals(type?.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        if (rule is null)
        {
            return Refusal.Invalid("type", EnumText.Expected(Rules.Documents.Select(candidate => candidate.Type)));
        }

        var document = Documents.Find(candidate => candidate.Type == rule.Type) ?? new(Ids.New("doc"), rule.Type, []);
        return document.Versions.Count < MaxVersions
            ? document
            : Refusal.Conflict(
                "too_many_versions",
                Phrase.Of("A document can have at most {0} versions.", MaxVersions)
            );
    }

    public Edit AddVersion(Document slot, DocumentVersion version)
    {
        var document = slot with { Versions = [.. slot.Versions, version], Status = DocumentStatus.Uploaded };
        var all = Documents.Remove(slot).Add(document);
        var documents = Rules
            .Documents.SelectMany(rule => all.Where(other => other.Type == rule.Type))
            .ToImmutableList();
        var domainEvent = new DocumentUploaded(slot.DocumentId, slot.Type, version.Version);
        return Edited(
            this with
            {
                Documents = documents,
                ScanAt = version.Scan == ScanStatus.Waiting ? version.UploadedAt + Scanning.RetryAfter : ScanAt,
            },
            domainEvent
        ) with
        {
            Uploaded = new(slot.DocumentId, version.Version, version.Sha256, Revision + 1),
            Subject = LabelOf(slot),
        };
    }

    public Edit Remove(Document document) =>
        Edited(
            this with
            {
                Documents = Documents.Remove(document),
            },
            new DocumentRemoved(document.DocumentId, document.Type)
        );

    /// <summary>As it was before anything had been entered.</summary>
    public Edit Reset() => Edited(new(Rules) { Form = Rules.Initial.ToDictionary() }, new DraftReset());

    public string LabelOf(Document document) => Rules.Documents.First(rule => rule.Type == document.Type).Label;

    private IEnumerable<FieldError> MissingDocuments()
    {
        var absent = Rules
            .Documents.Where(rule => rule.Required && !Documents.Exists(document => document.Type == rule.Type))
            .ToList();
        var lacking =
            Rules.MinDocuments is not { } least
                ? absent.Select(rule => new FieldError($"documents.{rule.Type}", "Upload this document."))
            : Rules.Documents.Count(rule => rule.Required) - absent.Count >= least ? []
            : absent.Select(rule => new FieldError(
                $"documents.{rule.Type}",
                Phrase.Of("Upload this or another: {0} documents are needed.", least)
            ));
        return lacking.Concat(
            Documents
                .Where(document => document.Latest.Scan == ScanStatus.Infected)
                .Select(document => new FieldError($"documents.{document.Type}", Scanning.Infected.Message))
        );
    }

    private Edit Edited(Application next, ApplicationEvent domainEvent) =>
        new(next with { Revision = Revision + 1 }, domainEvent);
}

public sealed record Edit(
    Application Application,
    [property: JsonConverter(typeof(DomainEventConverter<ApplicationEvent>))] ApplicationEvent Event
)
{
    public UploadAnswer? Uploaded { get; init; }

    public string? Subject { get; init; }
}
