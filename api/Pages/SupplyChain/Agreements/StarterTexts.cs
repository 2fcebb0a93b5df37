namespace ActorPlatform.Api.Pages.SupplyChain.Agreements;

/// <summary>Outlines that show how the variables are used. They are for a lawyer to replace.</summary>
public static class StarterTexts
{
    public static string Of(AgreementType type) =>
        type switch
        {
            AgreementType.FacilityAgreement => """
                Facility for {{company}} (registration number {{registrationNumber}}), offered on {{date}}.

                1. Approved invoices that are unpaid may come to {{limit}} at most.
                2. An invoice falls due {{paymentDays}} days after its date, unless it states another day.
                3. Approvals that an invoice needs, each from a different person: {{approvals}}.
                4. No invoice can be approved after {{endDate}}.
                """,
            AgreementType.CessionAgreement => """
                Cession between {{supplier}} (the supplier) and {{buyer}} (the buyer), proposed on {{date}}.

                1. The supplier cedes its claims under invoices that the buyer approves to the provider of the facility.
                2. The buyer takes note of the cession, and pays those invoices as the provider directs.
                """,
            _ => """
                Terms for {{company}} (registration number {{registrationNumber}}), presented on {{date}}.

                1. The company confirms that its details and documents are true, and will keep them current.
                2. It sends or approves invoices only for goods and services that were really supplied.
                3. It answers for what its users and API keys do on the platform.
                """,
        };
}
