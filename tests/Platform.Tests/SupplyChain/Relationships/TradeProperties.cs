using ActorPlatform.Grains.Runtime.Secrets;
using ActorPlatform.Grains.Runtime.Storage;
using ActorPlatform.Grains.SupplyChain.Agreements;
using ActorPlatform.Grains.SupplyChain.BankAccounts;
using ActorPlatform.Grains.SupplyChain.Facilities;
using ActorPlatform.Grains.SupplyChain.Invoices;
using ActorPlatform.Grains.SupplyChain.Relationships;
using ActorPlatform.Grains.Tenancy.Flows;
using ActorPlatform.Grains.Tenancy.Invitations;
using ActorPlatform.Grains.Tenancy.Tenants;
using ActorPlatform.Grains.Tenancy.Users;
using ActorPlatform.Silo.Tenancy.Flows;
using CsCheck;
using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Tests.SupplyChain.Relationships;

public sealed class TradeProperties(Platform platform) : IClassFixture<Platform>
{
    private static readonly DateTime Now = new(2027, 3, 1, 9, 0, 0, DateTimeKind.Utc);
    private static readonly FlowCatalogue Flows = FlowFiles.Load(null);

    private static readonly Template Text = new()
    {
        Id = "tpl_1",
        CreatedAt = Now,
        Type = AgreementType.SupplierTerms,
        Version = 1,
        Title = "Terms",
        Body = "Terms",
        ValidMonths = 1,
        EffectiveAt = Now,
        CreatedBy = "usr_1",
    };

    private static readonly Relationship Invited = new()
    {
        Id = "rel_1",
        TenantId = "org_b",
        CreatedAt = Now,
        InvitationId = "inv_1",
        Email = "a@b.example",
        SupplierName = "S",
        BuyerName = "B",
    };

    private Keyring Keys => platform.Services.GetRequiredService<Keyring>();

    [Theory]
    [InlineData("supplier", 5)]
    [InlineData("buyer", 3)]
    public void No_order_of_commands_skips_a_level(string flowId, int top)
    {
        var (flow, reached) = (Flows.Find(flowId), new HashSet<int>());
        Gen.Int[0, 7]
            .Array[1, 40]
            .ForAll(300, commands =>
            {
                var (tenant, now, announced) = (
                    TenantFactory.Business("org_1", flow, "Lumen", new Dictionary<string, string>(), Now),
                    Now,
                    1
                );
                var founder = User.New(tenant.Id, new("a@b.example"), "A", [tenant.AdministratorRole], Now);
                var kyc = new CaseProgress(
                    "kyc_1",
                    "drf_1",
                    CaseStatus.Submitted,
                    "",
                    new Dictionary<string, string>()
                );
                bool Can(string permission) =>
                    RolePermissions.Of(tenant, Flows).PermissionsOf(founder.Roles).Contains(permission);
                foreach (var command in commands)
                {
                    var terms = Agreement.Of(Text, tenant.Id, [tenant], [], now);
                    var change = command switch
                    {
                        0 or 1 when tenant.Approval != Approval.Approved => TenantRules.FollowCase(
                            tenant,
                            kyc with
                            {
                                Status = command == 0 ? CaseStatus.Approved : CaseStatus.Rejected,
                            },
                            founder
                        ),
                        2 when Can(Permissions.ManageBankAccount) => BankAccount.Submit(
                            tenant,
                            new("B", "H", "GB", $"{Guid.NewGuid():N}"),
                            Keys,
                            now
                        ),
                        3 or 4 when tenant.BankAccount is { } account => BankAccount
                            .Decide(
                                tenant,
                                new(command == 3 ? BankStatus.Verified : BankStatus.Rejected, account.Revision, "Hm."),
                                now
                            )
                            .Value,
                        5 or 6 when Can(Permissions.SignAgreements) => TermsRules.Follow(
                            tenant with
                            {
                                PresentedId = terms.Id,
                            },
                            terms
                                .Sign(Person(0), tenant.Id, new("A", "B", terms.TextSha256, true), Keys, now)
                                .Value.State
                        ),
                        7 => Levels.Lapse(tenant, now = now.AddDays(20)),
                        _ => null,
                    };
                    tenant = change?.State ?? tenant;
                    foreach (var step in change?.Events.OfType<AccessLevelChanged>() ?? [])
                    {
                        Assert.Equal(announced, step.PreviousLevel);
                        Assert.Equal(1, Math.Abs(announced - (announced = step.Level)));
                    }

                    bool[] steps =
                        top == 3
                            ? [true, tenant.KycStatus == CaseStatus.Approved, tenant.Terms is not null]
                            :
                            [
                                true,
                                tenant.KycStatus == CaseStatus.Approved,
                                tenant.BankAccount is not null,
                                tenant.Terms is not null,
                                tenant.BankAccount?.Status == BankStatus.Verified,
                            ];
                    Assert.Equal((announced, announced), (tenant.Level, steps.TakeWhile(done => done).Count()));
                    Assert.Equal(steps.Take(4).All(done => done), Can(Permissions.ReadInvoices));
                    Assert.True(tenant.Terms is null || steps.Take(top == 3 ? 2 : 3).All(done => done));
                    reached.Add(announced);
                }
            });
        Assert.Equal(Enumerable.Range(1, top), reached.Order());
    }

    [Fact]
    public void A_relationship_moves_only_along_its_arrows_and_is_active_only_once_its_supplier_was_onboarded()
    {
        var moves = new HashSet<string>();
        var invitation = new Invitation
        {
            Id = "inv_1",
            CreatedAt = Now,
            Email = "a@b.example",
            MailId = "eml_1",
            SendAt = Now,
            ExpiresAt = Now,
        };
        Gen.Select(Gen.Int[0, 5], Gen.Int[0, 4], Gen.Int[0, 2])
            .Array[1, 25]
            .ForAll(500, commands =>
            {
                var (pair, onboarded) = (Invited, false);
                foreach (var (command, value, who) in commands)
                {
                    onboarded |= command < 3 && value >= 3;
                    var next =
                        command < 3
                            ? pair.Follow(
                                invitation with
                                {
                                    Status = InvitationStatus.Registered,
                                    SupplierId = "org_s",
                                },
                                new("S", value >= 3, new(value + 1, 5, null, null, 0)),
                                Now
                            ).State
                            : pair.Move(
                                new((RelationshipStatus)value),
                                who == 0 ? Trading.Supplier : Trading.Buyer,
                                staff: who == 2
                            ).Value?.State
                                ?? pair;
                    Assert.True(
                        next.Status is not (RelationshipStatus.Active or RelationshipStatus.Suspended)
                            || (onboarded && next.SupplierId is not null)
                    );
                    Assert.True(!pair.HeldByStaff || next.Status == pair.Status || (command >= 3 && who == 2));
                    moves.UnionWith(next.Status == pair.Status ? [] : [$"{pair.Status}>{next.Status}"]);
                    pair = next;
                }
            });

        // A supplier that is onboarded already passes through ONBOARDING within one change.
        Assert.Equal(
            [
                "Active>Suspended",
                "Active>Terminated",
                "Invited>Active",
                "Invited>Onboarding",
                "Invited>Terminated",
                "Onboarding>Active",
                "Onboarding>Terminated",
                "Suspended>Active",
                "Suspended>Terminated",
            ],
            moves.Order()
        );
    }

    [Fact]
    public void What_a_facility_has_in_use_is_its_approved_invoices_and_never_more_than_its_limit()
    {
        var (buyer, reached) = (Tenant.New("org_b", TenantKind.Business, "B", Now), new HashSet<string>());
        Gen.Select(Gen.Int[0, 19], Gen.Int[0, 3], Gen.Int[0, 2])
            .Array[20, 120]
            .ForAll(200, commands =>
            {
                var facility = new Facility
                {
                    Id = "fac_b",
                    TenantId = buyer.Id,
                    CreatedAt = Now,
                    Terms = new(
                        Money.Of(500, "USD"),
                        30,
                        new(2028, 1, 1),
                        [Money.Of(150, "USD"), Money.Of(350, "USD")]
                    ),
                };
                var invoices = Enumerable
                    .Range(1, 4)
                    .Select(n =>
                        (Invoice)
                            Invoice
                                .Submit(
                                    Invited with
                                    {
                                        SupplierId = "org_s",
                                    },
                                    null,
                                    new("rel_1", $"{n}", n * 100, "USD"),
                                    Person(0),
                                    Now
                                )
                                .Value.Created[0]
                    )
                    .ToArray();
                Agreement offer = null;
                foreach (var (command, which, who) in commands)
                {
                    var (before, person) = (invoices[which], Person(who));
                    var after = (
                        command switch
                        {
                            0 or 1 or 2 when before.GoodsNotes.IsEmpty || command == 0 => before.Receive(
                                new("G", before.Amount - (who == 2 ? 1 : 0)),
                                person,
                                Now
                            ),
                            3 when who == 0 => before.End(
                                which % 2 == 0 ? InvoiceStatus.Rejected : InvoiceStatus.Cancelled,
                                "No.",
                                person,
                                Now
                            ),
                            4 => before.Pay(new("TT"), person, Now),
                            > 8 => before.Approve(facility, person, Now),
                            _ => null,
                        }
                    )
                        ?.Value
                        ?.State
                        ?? before;

                    // The facility may change between the last approval and its own answer.
                    var changed = (command % 9) switch
                    {
                        5 => facility.Request(new() { Limit = 150 * (which + 1) }, person, Now).Value,
                        6 => facility.Offer(new(true), buyer, Text, person, Now).Value,
                        7 or 8 when offer is not null => facility.Follow(
                            offer with
                            {
                                Status = who == 0 ? AgreementStatus.Declined : AgreementStatus.Signed,
                                SignedAt = who == 0 ? null : Now,
                            },
                            Now
                        ),
                        _ => null,
                    };
                    (facility, offer) = (
                        changed?.State ?? facility,
                        changed?.Created.OfType<Agreement>().FirstOrDefault() ?? offer
                    );
                    after = after.FundingBy is null
                        ? after
                        : after.Funded(facility.Obstacle(after.Total, Now) is null, person, Now).State;
                    if (after.Status != before.Status && after.Status is InvoiceStatus.Approved or InvoiceStatus.Paid)
                    {
                        facility = facility.Enter(after.Id, after.Total, after.Status == InvoiceStatus.Paid, Now).State;
                        Assert.Equal(after.Amount, after.GoodsNotes.Sum(note => note.Value.Amount));
                        Assert.True(
                            after.ApprovedBy.Distinct().Count()
                                >= (
                                    after.Amount switch
                                    {
                                        100 => 1,
                                        400 => 3,
                                        _ => 2,
                                    }
                                )
                        );
                    }

                    invoices[which] = after;
                    reached.UnionWith(after.Status == before.Status ? [] : [$"{before.Status}>{after.Status}"]);
                    Assert.Equal(
                        invoices
                            .Where(invoice => invoice.Status == InvoiceStatus.Approved)
                            .Sum(invoice => invoice.Amount),
                        facility.Used
                    );
                    Assert.InRange(facility.Used, 0, facility.Terms.Limit.Amount);
                }
            });
        Assert.Equal(
            [
                "Approved>Paid",
                "Received>Approved",
                "Received>Cancelled",
                "Received>Rejected",
                "Received>Submitted",
                "Submitted>Cancelled",
                "Submitted>Received",
                "Submitted>Rejected",
            ],
            reached.Order()
        );
    }

    private static Caller Person(int number) =>
        Caller.Background() with
        {
            User = new()
            {
                UserId = $"usr_{number}",
                SessionId = "",
                Email = "",
                FullName = "",
                UserType = "",
                Roles = [],
                Permissions = [],
                Scope = null,
                Onboarding = null,
                TwoFactorEnabled = false,
                TwoFactorSetupRequired = false,
            },
        };
}
