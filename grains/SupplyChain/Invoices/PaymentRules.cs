namespace ActorPlatform.Grains.SupplyChain.Invoices;

/// <summary>An approved invoice is paid in one or more parts, and is PAID when nothing is owed.</summary>
public static class PaymentRules
{
    private const int MaxParts = 50;

    // An advance can be paid before its invoice is sent. A day much earlier than that is a slip, often of the year.
    private const int MaxDaysBeforeSending = 90;

    private static readonly Refusal Recorded = Refusal
        .Conflict("payment_recorded", "A payment with this reference, amount and day is recorded already.")
        .About("reference");

    public static Result<Change<Invoice>> Pay(this Invoice invoice, NewPayment typed, Caller caller, DateTime now)
    {
        if (invoice.Status != InvoiceStatus.Approved)
        {
            return invoice.WrongState();
        }

        var input = new Input();
        var owed = Money.Of(invoice.Amount - invoice.PaidAmount, invoice.Currency);
        var part = new PartPayment(
            input.Text("reference", typed.Reference, 100),
            ReadDay(input, invoice, typed.PaidOn, now),
            input.Amount("amount", typed.Amount ?? owed.Amount, invoice.Currency)
        );
        input.Check(part.Value.Amount <= owed.Amount, "amount", Phrase.Of("Only {0} is still owed.", owed));
        input.Check(
            part.Value == owed || invoice.Parts.Count < MaxParts - 1,
            "amount",
            Phrase.Of("An invoice can be paid in {0} parts, so this one must be the last.", MaxParts)
        );
        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        if (typed.Amount is not null && invoice.Parts.Contains(part))
        {
            return Recorded;
        }

        var paid = invoice with { Parts = invoice.Parts.Add(part), Revision = invoice.Revision + 1 };

        var message = invoice.Parts.IsEmpty && part.Value == owed ? part.Reference : $"{part.Reference}: {part.Value}";
        return part.Value == owed
            ? (paid with { Status = InvoiceStatus.Paid, Payment = new(part.Reference, part.PaidOn) }).Step(
                new InvoicePaid(part.Value.Amount),
                caller,
                now,
                message
            )
            : paid.Step(new InvoicePartlyPaid(part.Value.Amount), caller, now, message);
    }

    private static DateOnly ReadDay(Input input, Invoice invoice, string? typed, DateTime now)
    {
        var (day, sentOn) = (input.PastDay("paidOn", typed, now), DateOnly.FromDateTime(invoice.CreatedAt));
        if (string.IsNullOrWhiteSpace(typed))
        {
            return day < invoice.IssuedOn ? invoice.IssuedOn : day;
        }

        // Format 1 did not record whether the date was given, but one that differs from the default must have been.
        if ((invoice.IssuedOnGiven || invoice.IssuedOn != sentOn) && day < invoice.IssuedOn)
        {
            input.Fail("paidOn", "This cannot be before the invoice's date.");
        }
        else if (day < sentOn.AddDays(-MaxDaysBeforeSending))
        {
            input.Fail(
                "paidOn",
                Phrase.Of("This is over {0} days before the invoice was sent. Check the year.", MaxDaysBeforeSending)
            );
        }

        return day;
    }
}
