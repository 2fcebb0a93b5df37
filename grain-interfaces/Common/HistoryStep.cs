namespace ActorPlatform.Common;

/// <summary>One step in the life of something. <see cref="Type"/> is the type of the event that it raised.</summary>
public sealed record HistoryStep(string Type, DateTime At, Person? By, string? Message = null);
