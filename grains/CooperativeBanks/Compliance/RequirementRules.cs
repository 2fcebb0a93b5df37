using ActorPlatform.Grains.Tenancy.Flows;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.CooperativeBanks.Compliance;

public static class RequirementRules
{
    private const int MaxEvidence = 10;

    /// <summary>A new owner is someone of the same bank who has not been disabled.</summary>
    public static async Task<Input> CheckOwner(string? ownerId, string? presentId, string orgId, IQueries queries)
    {
        var input = new Input();
        input.Check(
            string.IsNullOrWhiteSpace(ownerId)
                || ownerId == presentId
                || (
                    await queries.Find<User>(ownerId) is { Status: not UserStatus.Disabled } user
                    && user.TenantId == orgId
                ),
            "ownerId",
            "Choose one of the bank's people."
        );
        return input;
    }

    public static Result<Change<Requirement>> Update(
        Input input,
        Requirement old,
        RequirementChange change,
        BankStructure structure,
        Caller caller,
        DateTime now
    )
    {
        var today = Registries.Today(now);
        DateOnly? given = input.Time("nextReview", change.NextReview) is { } time ? DateOnly.FromDateTime(time) : null;
        input.Check(
            given is null || given == old.NextReview || (given >= today && given <= today.AddYears(10)),
            "nextReview",
            "Choose a day from today to ten years ahead."
        );
        var changed = old with
        {
            Status = change.Status ?? old.Status,
            OwnerId = input.Changed("ownerId", change.OwnerId, old.OwnerId),
            BranchIds = change.BranchIds is null ? old.BranchIds : structure.ReadBranches(input, change.BranchIds),
            Notes = change.Notes is null
                ? old.Notes
                : input.Optional("notes", change.Notes, SetupReading.MaxReason, multiline: true),
            NextReview = given ?? (change.Reviewed ? After(today, old.Item.Frequency) : old.NextReview),
        };
        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        return !change.Reviewed && Json.ChangedFields(old, changed) == ""
            ? Change.To(old)
            : changed.Step(
                change.Reviewed ? new RequirementReviewed() : new RequirementUpdated(),
                caller,
                now,
                changed.Notes == old.Notes ? null : changed.Notes
            );
    }

    public static Result<Change<Requirement>> Exclude(Requirement old, string? typed, Caller caller, DateTime now)
    {
        var input = new Input();
        var reason = input.Optional("reason", typed, SetupReading.MaxReason, multiline: true);
        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        return !(reason?.Length >= SetupReading.MinReason)
            ? Refusal.Invalid("reason", SetupReading.ShortReason)
            : (old with { NotApplicableReason = reason }).Step(new RequirementExcluded(), caller, now, reason);
    }

    public static Change<Requirement> Revert(Requirement old, Caller caller, DateTime now) =>
        old.NotApplicableReason is null
            ? Change.To(old)
            : (old with { NotApplicableReason = null }).Step(new RequirementRestored(), caller, now);

    /// <summary>Only the wording follows the catalogue. What the bank has recorded stays.</summary>
    public static Change<Requirement> Follow(
        Requirement old,
        CatalogueItem? latest,
        bool accept,
        Caller caller,
        DateTime now
    ) =>
        old.ChangeTo(latest) is null && !(accept && old.Declined == Requirement.DigestOf(latest)) ? Change.To(old)
        : accept
            ? (old with { Item = latest ?? old.Item, Withdrawn = latest is null, Declined = null }).Step(
                new CatalogueUpdateTaken(),
                caller,
                now
            )
        : (old with { Declined = Requirement.DigestOf(latest) }).Step(new CatalogueUpdateDeclined(), caller, now);

    public static CatalogueItem ReadCustom(Input input, string code, CustomRequirement typed, Catalogue catalogue)
    {
        var reference = input.Optional("circular", typed.Circular);
        var paragraphs = input.Optional("paragraphs", typed.Paragraphs, 60);
        var known = catalogue.Circulars.FirstOrDefault(circular =>
            new[] { circular.Number, circular.DepartmentNumber, circular.Title }
                .OfType<string>()
                .Any(name => FormRules.Fold(name) == FormRules.Fold(reference ?? ""))
        );
        var successors = catalogue.Circulars.IntersectBy(known?.ReplacedBy ?? [], circular => circular.Key);
        input.Check(
            known is not { ReplacedBy: [_, ..] },
            "circular",
            Phrase.Of(
                "That circular is no longer in force. See {0}.",
                string.Join(", ", successors.Select(circular => circular.Number))
            )
        );
        input.AtMost("evidence", typed.Evidence?.Count, MaxEvidence);
        return new()
        {
            Code = code,
            Title = input.Text("title", typed.Title),
            Description = input.OptionalMessage("description", typed.Description) ?? "",
            Category = input.Text("category", typed.Category, 60),
            Priority = input.Choice("priority", typed.Priority),
            Frequency = input.Choice("frequency", typed.Frequency),
            Evidence =
            [
                .. (typed.Evidence ?? [])
                    .Take(MaxEvidence)
                    .Select(text => input.Optional("evidence", text))
                    .OfType<string>(),
            ],
            Sources = reference is null
                ? []
                : [known?.Cite(paragraphs) ?? new(null, paragraphs) { Reference = reference }],
        };
    }

    /// <summary>
    /// A requirement without a frequency is next reviewed after the same interval as its first review.
    /// </summary>
    private static DateOnly After(DateOnly today, Frequency frequency) =>
        frequency switch
        {
            Frequency.Monthly => today.AddMonths(1),
            Frequency.Quarterly => today.AddMonths(3),
            Frequency.HalfYearly => today.AddMonths(6),
            Frequency.Annual => today.AddYears(1),
            Frequency.ThreeYearly => today.AddYears(3),
            _ => today.AddDays(Requirement.FirstReviewDays),
        };
}
