using System.Text.RegularExpressions;
using System.Xml.Linq;
using ActorPlatform.Api.Pages;
using ActorPlatform.Grains.Dashboards;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Silo.Flows;
using ActorPlatform.Silo.Hosting;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ActorPlatform.Tests.Pages;

public sealed class TextTests
{
    private static readonly string[] Views =
    [
        .. ArchitectureTests.Sources("api").Where(path => path.EndsWith(".cshtml", StringComparison.Ordinal)),
    ];

    [Fact]
    public void The_resource_file_holds_exactly_the_texts_that_a_page_can_show()
    {
        var texts = Marked()
            .Concat(Sentences())
            .Concat(Data())
            .OfType<string>()
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var current = Path.Combine(AppContext.BaseDirectory, "Text.resx");
        var entries = texts.Select(text => new XElement(
            "data",
            new XAttribute("name", text),
            new XElement("value", text)
        ));
        var header = new XElement(
            "resheader",
            new XAttribute("name", "resmimetype"),
            new XElement("value", "text/microsoft-resx")
        );
        File.WriteAllText(
            current,
            "<root>\n"
                + string.Concat(
                    entries.Prepend(header).Select(entry => $"  {entry.ToString(SaveOptions.DisableFormatting)}\n")
                )
                + "</root>\n"
        );

        var resources = new System.Resources.ResourceManager(typeof(Text)).GetResourceSet(
            System.Globalization.CultureInfo.InvariantCulture,
            true,
            false
        );
        var built = resources?.Cast<System.Collections.DictionaryEntry>().Select(entry => (string)entry.Key) ?? [];
        Assert.True(built.ToHashSet().SetEquals(texts), $"Copy {current} to api/Pages/.");
    }

    [Fact]
    public void No_view_has_words_of_its_own() =>
        Assert.Empty(
            from path in Views
            from match in Regex.Matches(
                File.ReadAllText(path),
                """<\w+(?: [^<>]*[^=<>])?>[ A-Za-z,.']*[A-Za-z]{2}|\b(?:alt|title|aria-label|placeholder)="[A-Za-z]"""
            )
            where !Regex.IsMatch(match.Value, "^<[A-Z]")
            select $"{path}: {match.Value}"
        );

    /// <summary>What views and page models hand to the localiser, directly or through a component.</summary>
    private static IEnumerable<string> Marked() =>
        from path in ArchitectureTests.Sources("api")
        from match in Regex.Matches(
            File.ReadAllText(path),
            """(?:\bT\[\s*|\b(?:text|this)\[|Label: | (?:label|hint|heading|confirm)=)"([^"@][^"]*)"""
        )
        select match.Groups[1].Value;

    /// <summary>The sentences of refusals, notices and confirmations, wherever they are made.</summary>
    private static IEnumerable<string> Sentences() =>
        from path in ArchitectureTests.Sources("grain-interfaces", "grains", "api")
        where !Views.Contains(path) && !Regex.IsMatch(path, "/Hosting/|ApiSetup")
        from node in CSharpSyntaxTree
            .ParseText(File.ReadAllText(path))
            .GetRoot()
            .DescendantNodes(parent => ConstantOf(parent) is null)
        where !node.Ancestors().Any(outer => outer is ThrowStatementSyntax or ThrowExpressionSyntax or AttributeSyntax)
        let text = ConstantOf(node)
        where text is not null && Regex.IsMatch(text, @"^[A-Z{].* .*[.}]$")
        select text;

    private static string ConstantOf(SyntaxNode node) =>
        node switch
        {
            LiteralExpressionSyntax { Token.Value: string text } => text,
            BinaryExpressionSyntax sum
                when sum.IsKind(SyntaxKind.AddExpression)
                    && ConstantOf(sum.Left) is { } left
                    && ConstantOf(sum.Right) is { } right => left + right,
            _ => null,
        };

    /// <summary>Statuses, roles, event types and the built-in flows.</summary>
    private static IEnumerable<string> Data()
    {
        Type[] shown =
        [
            typeof(CaseStatus),
            typeof(CaseSort),
            typeof(Decision),
            typeof(Priority),
            typeof(DocumentStatus),
            typeof(MailStatus),
            typeof(TenantKind),
            typeof(TenantStatus),
            typeof(UserStatus),
            typeof(InvitationStatus),
            typeof(SubscriptionStatus),
            typeof(WorkspaceAccess),
            typeof(Approval),
            typeof(ImportStatus),
            typeof(RowOutcome),
        ];
        var flows = FlowFiles.Load(null).All;
        string[] codes =
        [
            .. shown.SelectMany(EnumText.Choices),
            .. EventTypes.All,
            .. Tally.Bands.Select(band => band.Name),
            .. Grains.Profiles.ProfileRules.Items,
            .. flows
                .SelectMany(flow => flow.Segments)
                .SelectMany(segment => segment.BusinessTypes.Concat(segment.Features).Append(segment.Dashboard)),
            .. flows
                .SelectMany(flow => flow.Plans)
                .SelectMany(plan => plan.Features.Concat(plan.Quotas.Keys).Append(plan.Code)),
            .. flows.SelectMany(flow => flow.Registration).SelectMany(field => field.Options),
            "STARTED",
            "DECIDED",
            .. flows
                .Select(flow => RoleBook.Of(flow))
                .Append(RoleBook.Platform)
                .Append(RoleBook.Bank)
                .SelectMany(book => book.Roles.Keys),
            .. Resources.In("mail").Select(template => template.Name).Where(name => !name.Contains("layout")),
        ];
        return codes
            .Select(Text.Words)
            .Concat(
                flows.SelectMany(
                    IEnumerable<string> (flow) =>
                        [
                            flow.Name,
                            flow.Description,
                            .. flow.Form.SelectMany(section => new[] { section.Title, section.Hint }),
                            .. flow
                                .Fields.Concat(flow.Registration)
                                .SelectMany(field =>
                                    field
                                        .Options.Select(option => field.OptionLabels.GetValueOrDefault(option, option))
                                        .Append(field.Label)
                                        .Append(field.Hint)
                                ),
                            .. flow.Segments.Select(segment => segment.Welcome),
                            .. flow.Plans.Select(plan => plan.Name),
                            .. flow.Documents.SelectMany(rule => new[] { rule.Label, rule.Hint }),
                            .. flow.Declarations.Select(declaration => declaration.Text),
                        ]
                )
            );
    }
}
