using System.Text.RegularExpressions;
using ActorPlatform.Grains.Drafts;
using ActorPlatform.Grains.Tenants;

namespace ActorPlatform.Grains.Flows;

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
        CheckRoles(input, flow);
        CheckForm(input, flow);
        return input.Refusal?.Errors ?? [];
    }

    private static void CheckRoles(Input input, Flow flow)
    {
        Match(input, "userType", flow.UserType, UpperSnake);
        input.Check(flow.UserType != RoleBook.Platform.UserType, "userType", "is reserved for platform staff");
        foreach (var (role, permissions) in flow.Roles)
        {
            Match(input, $"roles.{role}", role, UpperSnake);
            input.Check(!RoleBook.Platform.Roles.ContainsKey(role), $"roles.{role}", "is reserved for platform staff");
            var known = permissions?.All(Permissions.Grantable.Contains) == true;
            input.Check(known, $"roles.{role}", $"may hold only {string.Join(", ", Permissions.Grantable)}");
        }

        var manages = flow.Roles.GetValueOrDefault(flow.AdministratorRole)?.Contains(Permissions.ManageUsers) == true;
        input.Check(manages, "administratorRole", $"must be one of the roles, and hold {Permissions.ManageUsers}");
    }

    private static void CheckForm(Input input, Flow flow)
    {
        var fields = new List<FormField>();
        input.Check(flow.Form.All(section => section is not { Fields: [] }), "form", "has a section without fields");
        Each(
            input,
            "form",
            flow.Form,
            section => section.Title,
            (section, contents) =>
                Each(
                    input,
                    $"{section}.fields",
                    contents.Fields,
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
                        fields.Add(field);
                    }
                )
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
