using System.Globalization;

namespace ActorPlatform.Tests.Trust;

/// <summary>Whose approvals count, which invoices need an acknowledgement, and what the facility has in use.</summary>
public sealed class MoneyModel(Game game, Pair pair, PeopleModel people)
{
    // The facility asks for a second approver above this.
    private const decimal Threshold = 150;

    private static readonly string[] Spellings =
    [
        "INV/2026/{0:000}",
        "INV-2026-{0:000}",
        "inv2026{0:000}",
        "INV/2026/{0}",
    ];

    private readonly List<Bill> bills = [];

    public Func<Task>[] Commands => [Send, Approve, Approve, Approve, Pay];

    private string Invoices => $"{pair.Buyer.Org}/invoices";

    public async Task Check()
    {
        var stored = (await pair.Buyer.Client.Get($"{Invoices}?limit=500").Is(200)).Json["items"].AsArray();
        Assert.Equal(
            bills
                .Select(bill => $"{bill.Id} {bill.Status} {bill.Paid:0.00} {string.Join(',', bill.Approvers)}")
                .Order(),
            stored
                .Select(each =>
                    $"{each["invoiceId"]} {each["status"]} {each["paidAmount"]} "
                    + string.Join(',', each["approvedBy"].AsArray())
                )
                .Order()
        );
        var used = (await pair.Buyer.Client.Get($"{pair.Buyer.Org}/facility").Is(200))["used.amount"];
        Assert.Equal(
            bills.Where(bill => bill.Status == "APPROVED").Sum(bill => bill.Amount - bill.Paid),
            decimal.Parse(used, CultureInfo.InvariantCulture)
        );
    }

    /// <summary>Each number is sent in up to four spellings before the next is begun.</summary>
    private async Task Send()
    {
        var (number, spelling) = Math.DivRem(bills.Count, Spellings.Length);
        var amount = game.Toss() ? 100 : 200;
        var sent = await Market
            .Invoice(pair, $"{amount}", string.Format(null, Spellings[spelling], number + 1))
            .Is(201);
        await pair
            .Buyer.Client.Post(
                $"{Invoices}/{sent["invoiceId"]}/goods-notes",
                new { number = $"GRN-{bills.Count}", amount }
            )
            .Is(200);
        bills.Add(new(sent["invoiceId"], number, amount));
    }

    private async Task Approve()
    {
        var (actor, notDuplicate) = (people.Someone(actor => actor.HandlesMoney), game.Toss());
        var bill = game.Pick(
            bills.Where(each => each.Status == "RECEIVED" && !each.Approvers.Contains(actor.Account.UserId))
        );
        if (bill is null)
        {
            return;
        }

        var answer = actor.Account.Client.Post($"{Invoices}/{bill.Id}/approve", new { notDuplicate });
        var (allowed, hasTwin) = (
            actor.HandlesMoney && actor.Counts,
            bills.Exists(other => other != bill && (other.Number, other.Amount) == (bill.Number, bill.Amount))
        );
        if (allowed && hasTwin && !notDuplicate)
        {
            await answer.Is(409, "possible_duplicate");
            game.Saw("duplicate refused");
        }
        else if (PeopleModel.Succeeded(await answer, allowed))
        {
            bill.Approvers.Add(actor.Account.UserId);
            game.Saw("approved", bill.Status == "APPROVED");
        }
        else
        {
            game.Saw("unconfirmed approver refused", (await answer)["code"] == "confirmation_required");
        }
    }

    private async Task Pay()
    {
        var (actor, bill) = (
            people.Someone(actor => actor.HandlesMoney),
            game.Pick(bills.Where(each => each.Status == "APPROVED"))
        );
        if (bill is null)
        {
            return;
        }

        var owed = bill.Amount - bill.Paid;
        decimal? amount = game.Toss() ? Math.Min(40, owed) : null;
        if (
            PeopleModel.Succeeded(
                await actor.Account.Client.Post(
                    $"{Invoices}/{bill.Id}/payment",
                    new { reference = $"TT-{bill.Paid:0}", amount }
                ),
                actor.HandlesMoney
            )
        )
        {
            bill.Paid += amount ?? owed;
            game.Saw("part paid", bill.Status == "APPROVED");
        }
    }

    private sealed record Bill(string Id, int Number, decimal Amount)
    {
        public List<string> Approvers { get; } = [];
        public decimal Paid { get; set; }

        public string Status =>
            Paid == Amount ? "PAID"
            : Approvers.Count == (Amount > Threshold ? 2 : 1) ? "APPROVED"
            : "RECEIVED";
    }
}
