namespace ActorPlatform.Common;

/// <summary>A passing fault, such as a database that is down or a full queue. The caller should try again.</summary>
[GenerateSerializer]
public sealed class UnavailableException(string message) : Exception(message);
