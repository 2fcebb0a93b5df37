using System.Reflection;
using NetArchTest.Rules;

namespace ActorPlatform.Tests;

public sealed class ModuleTests
{
    private static readonly Assembly[] Assemblies =
    [
        typeof(Grains.Runtime.RuntimeModule).Assembly,
        typeof(Silo.SiloProgram).Assembly,
        typeof(Api.Pages.Text).Assembly,
    ];

    private static readonly string[] Roots = ["Grains", "Silo", "Api", "Api.Pages"];

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Runtime"] = [],
        ["Tenancy"] = ["Runtime"],
        ["Onboarding"] = ["Runtime", "Tenancy"],
        ["SupplyChain"] = ["Runtime", "Tenancy", "Onboarding"],
        ["CooperativeBanks"] = ["Runtime", "Tenancy", "Onboarding"],
    };

    /// <summary>
    /// A tenant's state and commit still hold its bank details, terms and invitations to suppliers, and a draft's hold
    /// a bank's setup. These types therefore point upwards, and no other may.
    /// </summary>
    private static readonly string[] Exceptions =
    [
        "Grains.Onboarding.Drafts.Draft",
        "Grains.Onboarding.Drafts.DraftGrain",
        "Grains.Onboarding.Drafts.ISetupDraft",
        "Grains.Tenancy.Tenants.ISetupTenant",
        "Grains.Tenancy.Tenants.ITermsTenant",
        "Grains.Tenancy.Tenants.Levels",
        "Grains.Tenancy.Tenants.Tenant",
        "Grains.Tenancy.Tenants.TenantGrain",
    ];

    [Fact]
    public void A_module_uses_only_the_modules_below_it()
    {
        var found = MayUse.Keys.SelectMany(UsingWhatTheyMayNot).Distinct().Order(StringComparer.Ordinal);

        Assert.True(
            Exceptions.SequenceEqual(found),
            $"These use a module that they may not:\n{string.Join('\n', found)}"
        );
    }

    [Fact]
    public void Every_type_of_the_grains_is_in_a_module() =>
        Assert.DoesNotContain(Assemblies[0].GetExportedTypes(), type =>
            type.Namespace.Split('.') is ["ActorPlatform", .. var rest]
            && !MayUse.ContainsKey(rest.ElementAtOrDefault(1) ?? "")
        );

    private static IEnumerable<string> UsingWhatTheyMayNot(string module)
    {
        var forbidden = MayUse.Keys.Except([module, .. MayUse[module]]).SelectMany(NamespacesOf).ToArray();
        return NamespacesOf(module)
            .SelectMany(name =>
                Types
                    .InAssemblies(Assemblies)
                    .That()
                    .ResideInNamespace(name)
                    .And()
                    .HaveDependencyOnAny(forbidden)
                    .GetTypes()
            )
            .Select(type => type.FullName.Split('/', '+')[0]["ActorPlatform.".Length..]);
    }

    private static IEnumerable<string> NamespacesOf(string module) =>
        Roots.Select(root => $"ActorPlatform.{root}.{module}");
}
