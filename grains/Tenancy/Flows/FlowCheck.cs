using System.Text.RegularExpressions;
using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.Tenancy.Flows;

/// <summary>What a flow must hold to work, beyond having the right shape.</summary>
public static class FlowCheck
{
    private const string UpperSnake = "[A-Z][A-Z0-9_]{0,39}";
    private const string CamelCase = "[a-z][A-Za-z0-9]{0,39}";

    public static IReadOnlyList<FieldError> Faults(Flow flow)
    {
        var input = new Input();
        Match(input, "id", flow.Id, "[a-z][a-z0-9-]{0,39}");
        input.Text("name", flow.Name);
        input.Check(flow.WaysIn.Count > 0, "waysIn", "name at least one way in");
        input.Check(flow.Review.TargetHours is > 0 and <= 8760, "review.targetHours", "must be from 1 to 8760");
        if (flow.IssuingBanks is { } banks)
        {
            var possible = banks.Min >= 0 && banks.Max >= Math.Max(banks.Min, 1) && banks.Max <= 50;
            input.Check(possible, "issuingBanks", "needs 0 <= min <= max, and max from 1 to 50");
        }

        Each(
            input,
            "documents",
            flow.Documents,
            rule => rule.Type,
            (at, rule) =>
            {
                Match(input, $"{at}.type", rule.Type, "[a-z][a-z0-9_]{0,39}");
                input.Text($"{at}.label", rule.Label);
            }
        );
        Each(
            input,
            "declarations",
            flow.Declarations,
            declaration => declaration.Name,
            (at, declaration) =>
            {
                Match(input, $"{at}.name", declaration.Name, CamelCase);
                input.Message($"{at}.text", declaration.Text);
            }
        );
        input.Check(
            flow.MinDocuments is null
                || (flow.MinDocuments > 0 && flow.MinDocuments <= flow.Documents.Count(rule => rule?.Required == true)),
            "minDocuments",
            "must be from 1 to the number of required documents"
        );
        CheckRoles(input, flow);
        CheckForm(input, flow);
        CheckSegmentsAndPlans(input, flow);
        return input.Refusal?.Errors ?? [];
    }

    private static void CheckRoles(Input input, Flow flow)
    {
        Match(input, "userType", flow.UserType, UpperSnake);
        input.Check(flow.UserType != RolePermissions.Platform.UserType, "userType", "is reserved for platform staff");
        foreach (var (role, permissions) in flow.Roles)
        {
            Match(input, $"roles.{role}", role, UpperSnake);
            input.Check(
                !RolePermissions.Platform.Roles.ContainsKey(role),
                $"roles.{role}",
                "is reserved for platform staff"
            );
            var known = permissions?.All(Permissions.Grantable.Contains) == true;
            input.Check(known, $"roles.{role}", $"may hold only {string.Join(", ", Permissions.Grantable)}");
        }

        var manages = flow.Roles.GetValueOrDefault(flow.AdministratorRole)?.Contains(Permissions.ManageUsers) == true;
        input.Check(manages, "administratorRole", $"must be one of the roles, and hold {Permissions.ManageUsers}");
    }

    private static void CheckSegmentsAndPlans(Input input, Flow flow)
    {
        input.Check(
            flow.InvitationMailsPerHour is null or (> 0 and <= 1000),
            "invitationMailsPerHour",
            "must be from 1 to 1000"
        );
        input.Check(flow.Segments is [] or [.., { When: [] }], "segments", "must end with one that has no condition");
        input.Check(flow.Plans is [] or [.., { When: [] }], "plans", "must end with one that has no condition");
        Each(
            input,
            "segments",
            flow.Segments,
            segment => segment.Id,
            (at, segment) =>
            {
                CheckConditions(input, $"{at}.when", segment.When, flow.Registration);
                LevelCheck.Check(input, at, flow, segment);
                string[] own =
                [
                    segment.Role ?? flow.AdministratorRole,
                    segment.ApprovedRole ?? segment.Role ?? flow.AdministratorRole,
                ];
                input.Check(
                    own.Concat(segment.Roles).All(role => flow.Roles.ContainsKey(role ?? "")),
                    at,
                    "names a role that the flow does not have"
                );
                input.Check(
                    segment.Roles is [] || own.All(segment.Roles.Contains),
                    $"{at}.roles",
                    "must include the founder's roles"
                );
                var named = flow.Form.Any(section =>
                    section?.Fields.Any(field => field is { Name: FormField.LegalName, Required: true }) == true
                );
                input.Check(
                    segment.NextStep != NextStep.Kyc || named,
                    $"{at}.nextStep",
                    "KYC needs a form with a required legalName"
                );
                string[] asked =
                [
                    FormField.LegalName,
                    BankFields.Kind,
                    BankFields.Deposits,
                    BankFields.Assets,
                    BankFields.CyberLevel,
                ];
                input.Check(
                    segment.NextStep != NextStep.ComplianceSetup
                        || asked.All(name =>
                            flow.Form.Any(section =>
                                section?.Fields.Any(field => field?.Name == name && field.Required) == true
                            )
                        ),
                    $"{at}.nextStep",
                    $"COMPLIANCE_SETUP needs a form that requires {string.Join(", ", asked)}"
                );
            }
        );
        Each(
            input,
            "plans",
            flow.Plans,
            plan => plan.Code,
            (at, plan) =>
            {
                Match(input, $"{at}.code", plan.Code, UpperSnake);
                CheckConditions(input, $"{at}.when", plan.When, flow.Registration);
                input.Check(
                    plan.Withholds.All(Permissions.Grantable.Contains),
                    $"{at}.withholds",
                    "names an unknown permission"
                );
                input.Check(!plan.Quotas.Values.Any(limit => limit < 0), $"{at}.quotas", "cannot be negative");
                plan.Quotas.Keys.ToList()
                    .ForEach(name => Match(input, $"{at}.quotas.{name}", name, "[a-z][a-z0-9_]{0,39}"));
            }
        );
    }

    private static void CheckConditions(
        Input input,
        string path,
        IEnumerable<Dictionary<string, string[]>?> conditions,
        IEnumerable<FormField?> fields
    ) =>
        input.Check(
            conditions.All(condition =>
                condition?.All(test =>
                    fields.Any(field => field?.Name == test.Key && test.Value?.All(field.Options.Contains) == true)
                ) == true
            ),
            path,
            "may test only the options of earlier CHOICE fields"
        );

    private static void CheckFields(
        Input input,
        string path,
        IReadOnlyList<FormField> listed,
        List<FormField> fields
    ) =>
        Each(
            input,
            path,
            listed,
            field => field.Name,
            (at, field) =>
            {
                Match(input, $"{at}.name", field.Name, $@"{CamelCase}(\.{CamelCase}){{0,2}}");
                input.Check(
                    !fields.Any(other => Overlap(other.Name, field.Name)),
                    $"{at}.name",
                    "clashes with an earlier field"
                );
                input.Text($"{at}.label", field.Label);
                input.Check(
                    field.MaxLength is > 0 and <= Input.MessageLength,
                    $"{at}.maxLength",
                    "must be from 1 to 4000"
                );
                var options = field.Options.Count > 0 && !field.Options.Any(string.IsNullOrWhiteSpace);
                input.Check(
                    options == (field.Type == FieldType.Choice),
                    $"{at}.options",
                    "go with the type CHOICE, which needs some"
                );
                input.Check(
                    IsPattern(field.Pattern),
                    $"{at}.pattern",
                    "must be a regular expression without lookarounds or backreferences"
                );
                CheckConditions(input, $"{at}.onlyWhen", field.OnlyWhen, fields);
                CheckConditions(input, $"{at}.requiredWhen", field.RequiredWhen, fields);
                fields.Add(field);
            }
        );

    private static void CheckForm(Input input, Flow flow)
    {
        var fields = new List<FormField>();
        input.Check(flow.Form.All(section => section is not { Fields: [] }), "form", "has a section without fields");
        Each(
            input,
            "form",
            flow.Form,
            section => section.Title,
            (at, section) => CheckFields(input, $"{at}.fields", section.Fields, fields)
        );

        // These are the registration's own fields, which a flow's must not shadow.
        string[] standard =
        [
            "flow",
            "email",
            "password",
            "fullName",
            "companyName",
            "termsAccepted",
            "invitationToken",
        ];
        CheckFields(
            input,
            "registration",
            flow.Registration,
            [.. standard.Select(name => new FormField { Name = name, Label = name })]
        );

        (string Name, FieldType Type)[] core =
        [
            (FormField.LegalName, FieldType.Text),
            (FormField.ContactName, FieldType.Text),
            (FormField.ContactEmail, FieldType.Email),
        ];
        foreach (var (name, type) in core.Where(_ => flow.WaysIn.Contains(WayIn.Application)))
        {
            var present = fields.Any(field => field.Name == name && field.Type == type && field.Required);
            input.Check(present, "form", $"needs a required {type.Text()} field named {name}");
        }
    }

    private static bool Overlap(string one, string other) =>
        $"{one}.".StartsWith($"{other}.", StringComparison.OrdinalIgnoreCase)
        || $"{other}.".StartsWith($"{one}.", StringComparison.OrdinalIgnoreCase);

    private static bool IsPattern(string? pattern)
    {
        try
        {
            FormRules.Matches(pattern, "");
            return true;
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return false;
        }
    }

    private static void Match(Input input, string path, string value, string pattern) =>
        input.Check(Regex.IsMatch(value, $@"^{pattern}\z"), path, $"must match {pattern}");

    private static void Each<T>(
        Input input,
        string path,
        IEnumerable<T?> items,
        Func<T, string> key,
        Action<string, T> check
    )
        where T : class
    {
        var seen = new HashSet<string>();
        foreach (var (index, item) in items.Index())
        {
            input.Check(
                item is not null && seen.Add(key(item)),
                $"{path}[{index}]",
                "is null, or repeats an earlier entry"
            );
            if (item is not null)
            {
                check($"{path}[{index}]", item);
            }
        }
    }
}
