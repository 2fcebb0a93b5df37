namespace ActorPlatform.Imports;

public sealed record NewMember(string Email, string FirstName, string LastName, string? Role = null)
{
    public string? EmployeeCode { get; init; }

    public string? Phone { get; init; }

    /// <summary>Only for an address on a proved domain. Without it, the person is invited.</summary>
    public string? TemporaryPassword { get; init; }

    public bool ValidateOnly { get; init; }

    public bool AcceptMismatches { get; init; }
}

public enum ImportStatus
{
    Running,
    Validated,
    Committed,
    Rejected,
    Failed,
}

public enum RowOutcome
{
    Valid,
    Mismatch,
    Duplicate,
    Invalid,
}

/// <summary>What creating some people came to, or would come to. The four counts add up to the total.</summary>
public sealed record ImportReport
{
    public const string MismatchesNotAccepted = "mismatches_not_accepted";

    public required string ImportId { get; init; }

    public required ImportStatus Status { get; init; }

    /// <summary>Why nothing was created although that was asked for.</summary>
    public string? Code { get; init; }

    public required int TotalRows { get; init; }

    public required int ValidRows { get; init; }

    public required int MismatchRows { get; init; }

    public required int DuplicateRows { get; init; }

    public required int InvalidRows { get; init; }

    public required int CreatedRows { get; init; }

    public required IReadOnlyList<MismatchDomain> MismatchDomains { get; init; }

    public required Seats Seats { get; init; }

    public required IReadOnlyList<ImportRow> Preview { get; init; }

    public Refusal? Failure { get; init; }

    /// <summary>Only a file has a job, columns and a note on how it was read.</summary>
    public ImportJob? Job { get; init; }

    public IReadOnlyList<TableColumn>? Columns { get; init; }

    public IReadOnlyList<string>? IgnoredColumns { get; init; }

    public Phrase? Note { get; init; }
}

public sealed record ImportJob(DateTime CreatedAt, string? FileName, DateTime? RowsKeptUntil, bool CanRemap)
{
    /// <summary>Whether a running import is past its validation.</summary>
    public bool Committing { get; init; }

    /// <summary>How far the validation, or else the commit, has come.</summary>
    public int Percent { get; init; }
}

public sealed record MismatchDomain(string Domain, int Rows, string? Suggestion);

public sealed record ImportRow(int Row, string Email, string FirstName, string LastName, string Role)
{
    public string? EmployeeCode { get; init; }

    public string? Phone { get; init; }

    public RowOutcome Outcome { get; init; }

    public Phrase? Message { get; init; }

    /// <summary>The faults of an invalid row, by field.</summary>
    public IReadOnlyList<FieldError>? Errors { get; init; }

    /// <summary>The user that the row became.</summary>
    public string? UserId { get; init; }
}
