using System.Collections.Immutable;
using ActorPlatform.Grains.Onboarding.Drafts;

namespace ActorPlatform.Grains.CooperativeBanks.Compliance;

/// <summary>What a bank's draft holds beside its form, as it was typed.</summary>
public sealed record Setup
{
    public const int Steps = 5;

    public int Step { get; init; } = 1;

    /// <summary>The wording of each warning when it was confirmed.</summary>
    public ImmutableDictionary<string, string> Confirmed { get; init; } = [];

    public ImmutableList<string> SkippedDirections { get; init; } = [];

    public ImmutableDictionary<string, string> NotApplicable { get; init; } = [];

    /// <summary>Null until a list is touched; the usual first rows stand in for it.</summary>
    public Structure? Structure { get; init; }

    public PendingUpload? Upload { get; init; }

    /// <summary>Those that were typed or changed. The others are suggested afresh from the lists.</summary>
    public IReadOnlyList<Entry> Invitations { get; init; } = [];

    /// <summary>The addresses of suggestions that were changed or removed, and so must not come back.</summary>
    public ImmutableHashSet<string> Settled { get; init; } = [];

    public bool InviteLater { get; init; }

    /// <summary>The first rows count as uploaded, so that a workbook replaces them.</summary>
    public Structure Lists(Application application)
    {
        static Entry Row(string id, params (string, string)[] cells) =>
            new(id, cells.Where(cell => cell.Item2 != "").ToDictionary()) { SheetRow = 0 };

        var audit = Columns.UsualDepartments[0];
        return Structure
            ?? new(
                [Row("audit", (Columns.Name, audit.Name), (Columns.Code, audit.Code))],
                [
                    Row(
                        "head_office",
                        (Columns.Name, "Head Office"),
                        (Columns.Code, "HO"),
                        (Columns.Type, Columns.HeadOffice),
                        (BankFields.City, application.Form.GetValueOrDefault(BankFields.City, "")),
                        (BankFields.State, application.Form.GetValueOrDefault(BankFields.State, ""))
                    ),
                ],
                []
            );
    }
}

public sealed record PendingUpload(Structure? Before, IReadOnlyList<Phrase> Notes);
