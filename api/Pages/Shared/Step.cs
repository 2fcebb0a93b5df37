namespace ActorPlatform.Api.Pages.Shared;

public sealed record Step(string Label, string Href, bool Done);
