namespace ActorPlatform.Grains.Tenancy.Workspaces;

[EventType(EventTypes.WorkspaceCreated)]
public sealed record WorkspaceCreated : DomainEvent;

[EventType(EventTypes.WorkspaceUpdated)]
public sealed record WorkspaceUpdated : DomainEvent;

[EventType(EventTypes.WorkspaceDeleted)]
public sealed record WorkspaceDeleted : DomainEvent;

/// <summary>The access is NONE for someone who was removed.</summary>
[EventType(EventTypes.WorkspaceMemberChanged)]
public sealed record WorkspaceMemberChanged(string Access) : DomainEvent;
