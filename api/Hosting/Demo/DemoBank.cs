using System.Text.Json;

namespace ActorPlatform.Api.Hosting.Demo;

/// <summary>A co-operative bank that has been set up, and has begun on its registry.</summary>
public sealed class DemoBank(IGrainFactory grains, DemoCast cast)
{
    public async Task Play()
    {
        var admin = await cast.Register(
            "cooperative-bank",
            "Sahyadri Co-operative Bank",
            "Meera Joshi",
            "meera@sahyadri.example"
        );
        var (orgId, setup) = (admin.User!.Scope.TenantId, grains.Service<ISetupGrain>());
        var bank = new
        {
            shortName = "Sahyadri",
            state = "Maharashtra",
            city = "Pune",
            establishedOn = "1985-04-01",
            licenceNumber = "UCB-MH-1985-0123",
            registrationNumber = "PNA/BNK/118",
            pan = "AAAAS1234C",
            classification = new
            {
                deposits = "250 crore",
                assets = "310 crore",
                cyberLevel = 2,
            },
        };
        var branch = new Dictionary<string, string?>
        {
            [Columns.Name] = "Satara",
            [Columns.Code] = "002",
            [BankFields.City] = "Satara",
            [BankFields.State] = "Maharashtra",
            [Columns.Type] = "BRANCH",
            [Columns.ManagerName] = "Sunita Patil",
            [Columns.ManagerEmail] = "sunita@sahyadri.example",
        };
        await setup
            .Save(
                admin,
                orgId,
                new() { Bank = JsonSerializer.SerializeToElement(bank), Branches = [new(branch)] },
                null
            )
            .Sure();
        await setup.Complete(admin, orgId, null).Sure();

        var critical = await grains
            .RegistryOf(orgId)
            .List(admin, new() { Priority = Importance.Critical.Text() }, Paging.First)
            .Sure();
        foreach (var (index, requirement) in critical.Items.Index())
        {
            var status = index % 5 == 4 ? ComplianceStatus.PartlyCompliant : ComplianceStatus.Compliant;
            await grains
                .Entity<IRequirementGrain>(requirement.RequirementId)
                .Update(
                    admin,
                    orgId,
                    new()
                    {
                        Status = status,
                        OwnerId = admin.User.UserId,
                        Reviewed = true,
                    },
                    null
                )
                .Sure();
        }

        cast.Listed.Add(("Co-operative bank", admin.User.Email));
    }
}
