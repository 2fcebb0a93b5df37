namespace ActorPlatform.Api.Pages.CooperativeBanks.Compliance.Setup;

public sealed class DirectionsPage() : StepScreen(3)
{
    protected override SetupEdit Edit() =>
        new()
        {
            Directions = Marked("direction").ToDictionary(code => code, code => Typed($"take.{code}") is not null),
            NotApplicable = Marked("item")
                .ToDictionary(
                    code => code,
                    code => Typed($"exclude.{code}") is null ? null : Typed($"notApplicable.{code}") ?? ""
                ),
        };
}
