using ActorPlatform.Grains.Flows;
using ActorPlatform.Grains.SignIn;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Imports;

/// <summary>
/// Gives a person whom an administrator wants to create one outcome: invalid, duplicate, mismatch or valid.
/// </summary>
public sealed class MemberCheck(
    FlowCatalogue flows,
    Addresses addresses,
    PasswordPolicy policy,
    Hasher hasher,
    IQueries queries,
    Clock clock
)
{
    public static ImportReport Committed(ImportReport report, User user) =>
        report with
        {
            Status = ImportStatus.Committed,
            CreatedRows = 1,
            Seats = report.Seats with { Used = report.Seats.Used + 1 },
            Preview = [report.Preview[0] with { UserId = user.Id }],
        };

    /// <summary>The report and, when the request asks for it and the outcome allows it, the user to create.</summary>
    public async Task<(ImportReport Report, User? User)> Check(Tenant tenant, NewMember request)
    {
        var input = new Input();
        var email = input.Email("email", request.Email);
        var roles = RoleBook.Of(tenant, flows).Read(input, request.Role is null ? null : [request.Role], "role");
        var row = new ImportRow(
            1,
            email.Value == ""
                ? new Input().Optional("email", request.Email, EmailAddress.MaxLength) ?? ""
                : email.Value,
            input.Text("firstName", request.FirstName, 100),
            input.Text("lastName", request.LastName, 100),
            roles[0]
        )
        {
            EmployeeCode = input.Optional("employeeCode", request.EmployeeCode, maxLength: 60),
            Phone = input.Changed("phone", request.Phone, null, PhoneNumber.International),
        };
        if (request.TemporaryPassword is { } password && email.Value != "")
        {
            var problem = tenant.Proves(email.Value)
                ? (await policy.Rate(password, email)).Problem
                : "A password can be set only for an address on a proved domain. "
                    + "Leave it out, and the person is invited.";
            input.Check(problem is null, "temporaryPassword", problem ?? "");
        }

        row = await Judge(tenant, row, email, input.Refusal);
        var report = await Report(tenant, row, email);
        if (request.ValidateOnly || row.Outcome is RowOutcome.Invalid or RowOutcome.Duplicate)
        {
            return (report, null);
        }

        if (row.Outcome == RowOutcome.Mismatch && !request.AcceptMismatches)
        {
            return (report with { Code = ImportReport.MismatchesNotAccepted }, null);
        }

        var name = $"{row.FirstName} {row.LastName}";
        var user = request.TemporaryPassword is null
            ? User.Invited(tenant.Id, email, name, roles, clock.Now)
            : User.New(tenant.Id, email, name, roles, clock.Now)
                .WithTemporaryPassword(await hasher.HashPassword(request.TemporaryPassword));
        return (
            report,
            user with
            {
                EmployeeCode = row.EmployeeCode,
                Profile = new()
                {
                    FirstName = row.FirstName,
                    LastName = row.LastName,
                    Phone = row.Phone,
                },
            }
        );
    }

    private async Task<ImportRow> Judge(Tenant tenant, ImportRow row, EmailAddress email, Refusal? faults)
    {
        var (outcome, message) = faults switch
        {
            { Errors: var errors } => (
                RowOutcome.Invalid,
                Phrase.Of("{0}", string.Join(' ', errors.Select(error => $"{error.Field}: {error.Message}")))
            ),
            _ when !await addresses.IsAvailable(email.Value, tenant.Proves(email.Value), tenant.Id) => (
                RowOutcome.Duplicate,
                User.EmailTaken.Message
            ),
            _ when tenant.Domains.Count > 0 && tenant.Find(email.Domain) is null => (
                RowOutcome.Mismatch,
                Phrase.Of("{0} is not one of the organisation's domains.", email.Domain)
            ),
            _ => (RowOutcome.Valid, null),
        };
        return row with { Outcome = outcome, Message = message, Errors = faults?.Errors };
    }

    private async Task<ImportReport> Report(Tenant tenant, ImportRow row, EmailAddress email)
    {
        int Rows(RowOutcome outcome) => row.Outcome == outcome ? 1 : 0;
        return new()
        {
            ImportId = Ids.New("imp"),
            Status = ImportStatus.Validated,
            TotalRows = 1,
            ValidRows = Rows(RowOutcome.Valid),
            MismatchRows = Rows(RowOutcome.Mismatch),
            DuplicateRows = Rows(RowOutcome.Duplicate),
            InvalidRows = Rows(RowOutcome.Invalid),
            CreatedRows = 0,
            MismatchDomains =
                row.Outcome == RowOutcome.Mismatch
                    ? [new(email.Domain, 1, DomainRules.Suggest(tenant, email.Domain))]
                    : [],
            Seats = await Plans.UsageGrain.SeatsOf(
                tenant,
                queries,
                coming: Rows(RowOutcome.Valid) + Rows(RowOutcome.Mismatch)
            ),
            Preview = [row],
        };
    }
}
