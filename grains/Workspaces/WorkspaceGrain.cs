using System.Collections.Immutable;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Workspaces;

public sealed record Workspace : Entity, IKind
{
    public const int MaxMembers = 500;
    public const string LiveTag = "workspace:live";

    private static readonly Refusal NameTaken = Refusal
        .Conflict("workspace_name_taken", "There is a workspace of this name already.")
        .About("name");

    public static string Kind => Kinds.Workspace;

    public string Name { get; init; } = "";

    public string? Description { get; init; }

    public ImmutableDictionary<string, WorkspaceAccess> Members { get; init; } = [];

    /// <summary>A deleted workspace stays as the end of its trail of events.</summary>
    public bool Deleted { get; init; }

    public override IEnumerable<Claim> Claims =>
        Deleted ? [] : [new($"workspace:{TenantId}:{Name.ToUpperInvariant()}", Id, NameTaken)];

    public override IEnumerable<string> Tags =>
        Deleted ? [] : [Tag.Of(LiveTag, TenantId!), .. Members.Keys.Select(MemberTag)];

    public static string MemberTag(string userId) => Tag.Of("member", userId);

    public WorkspaceAccess? AccessOf(Caller caller) =>
        Members.TryGetValue(caller.User?.UserId ?? "", out var access) ? access : null;

    public WorkspaceSummary Summary(Caller caller) => new(Id, Name, Description, AccessOf(caller));

    public Result<Change<Workspace>> Describe(WorkspaceDetails details, string eventType)
    {
        var input = new Input();
        var described = this with
        {
            Name = input.Text("name", details.Name, 100),
            Description = input.Optional("description", details.Description, 500),
        };
        return input.Refusal is { } invalid ? invalid : Change.To(described).Raise(eventType);
    }

    public Result<Change<Workspace>> SetMember(string userId, WorkspaceAccess? access)
    {
        var members = access is { } level ? Members.SetItem(userId, level) : Members.Remove(userId);
        var happening = Happening.Of(EventTypes.WorkspaceMemberChanged, ("access", access?.Text() ?? "NONE")) with
        {
            UserId = userId,
        };
        return members.Count > MaxMembers
                ? Refusal.Conflict(
                    "too_many_members",
                    Phrase.Of("A workspace can have at most {0} members.", MaxMembers)
                )
            : members == Members ? Change.To(this)
            : Change.To(this with { Members = members }).Raise(happening);
    }
}

public interface IWorkspaceCore : IGrainWithStringKey
{
    Task<Result<WorkspaceSummary>> Create(Caller caller, string orgId, WorkspaceDetails details);
}

[GrainType(Kinds.Workspace)]
public sealed class WorkspaceGrain : EntityGrain<Workspace>, IWorkspaceGrain, IWorkspaceCore
{
    public async Task<Result<WorkspaceSummary>> Create(Caller caller, string orgId, WorkspaceDetails details)
    {
        await Load();
        var workspace = new Workspace
        {
            Id = Id,
            TenantId = orgId,
            CreatedAt = Now,
        };
        var founded = caller.User!.IsKey
            ? workspace
            : workspace with
            {
                Members = workspace.Members.Add(caller.User.UserId, WorkspaceAccess.Manager),
            };
        return await Commit(caller, founded.Describe(details, EventTypes.WorkspaceCreated), created =>
            created.Summary(caller)
        );
    }

    public async Task<Result<WorkspaceView>> View(Caller caller, string orgId) =>
        await Show(caller, await Open(caller, orgId, toChange: false));

    public async Task<Result<WorkspaceView>> Rename(Caller caller, string orgId, WorkspaceDetails details) =>
        await Change(caller, orgId, workspace => workspace.Describe(details, EventTypes.WorkspaceUpdated));

    public async Task<Result<WorkspaceView>> SetMember(
        Caller caller,
        string orgId,
        string userId,
        WorkspaceAccess? access
    )
    {
        var colleague = access is null || (await Queries.Find<User>(userId))?.TenantId == orgId;
        return await Change(caller, orgId, workspace =>
            colleague ? workspace.SetMember(userId, access) : Refusal.NotFound
        );
    }

    public async Task<Result<WorkspaceView>> AddMember(
        Caller caller,
        string orgId,
        string email,
        WorkspaceAccess access
    )
    {
        var owner = EmailAddress.Parse(email) is { } address
            ? await Queries.OwnerOf(User.EmailClaim(address.Value))
            : null;
        var user = await Queries.Find<User>(owner ?? "");
        return await Change(caller, orgId, workspace =>
            user?.TenantId == orgId
                ? workspace.SetMember(user.Id, access)
                : Refusal.Invalid("email", "Nobody in your organisation has this address. They must be invited first.")
        );
    }

    public async Task<Result<Done>> Delete(Caller caller, string orgId) =>
        (
            await Change(caller, orgId, workspace =>
                Storage.Change.To(workspace with { Deleted = true, Members = [] }).Raise(EventTypes.WorkspaceDeleted)
            )
        ).Map(_ => Done.Value);

    private static bool Manages(Caller caller, Workspace workspace) =>
        caller.Can(Permissions.ManageWorkspaces)
        || (caller.User!.HasWorkspaces && workspace.AccessOf(caller) == WorkspaceAccess.Manager);

    private async Task<Result<WorkspaceView>> Change(
        Caller caller,
        string orgId,
        Func<Workspace, Result<Change<Workspace>>> decide
    ) =>
        await Show(
            caller,
            await Commit(caller, (await Open(caller, orgId, toChange: true)).Then(decide), changed => changed)
        );

    /// <summary>A workspace is unknown to a colleague who is not in it.</summary>
    private Task<Result<Workspace>> Open(Caller caller, string orgId, bool toChange) =>
        Load(workspace =>
            workspace switch
            {
                _ when workspace.Deleted || workspace.TenantId != orgId => Refusal.NotFound,
                _ when Access.IsStaff(caller) => toChange
                    ? Refusal.NotAllowed
                    : Access.Need(caller, Permissions.ReadTenant),
                _ when !Access.IsMember(caller, orgId) => Refusal.NotFound,
                _ when Manages(caller, workspace) => null,
                _ when workspace.AccessOf(caller) is null => Refusal.NotFound,
                _ => toChange ? Refusal.NotAllowed : null,
            }
        );

    private async Task<Result<WorkspaceView>> Show(Caller caller, Result<Workspace> found)
    {
        var users = found.IsRefused ? [] : await Queries.FindAll<User>(found.Value.Members.Keys);
        return found.Map(workspace => new WorkspaceView(
            Id,
            workspace.Name,
            workspace.Description,
            [
                .. users
                    .OrderBy(user => user.FullName)
                    .Select(user => new WorkspaceMember(
                        user.Id,
                        user.FullName,
                        user.Email,
                        user.Status,
                        workspace.Members[user.Id]
                    )),
            ],
            Manages(caller, workspace)
        ));
    }
}

[StatelessWorker]
[Reentrant]
public sealed class WorkspacesGrain(IQueries queries) : Grain, IWorkspacesGrain
{
    public async Task<Result<Page<WorkspaceSummary>>> List(Caller caller, string orgId, Paging paging)
    {
        var found = await GrainFactory.Tenant(orgId, tenant =>
            Access.ToRead(
                caller,
                Access.IsMember(caller, orgId) ? Permissions.ReadTenant : Permissions.ReviewCases,
                tenant
            )
        );
        var all = Access.IsStaff(caller) || caller.Can(Permissions.ManageWorkspaces);
        var input = new Input();
        var query = new Query(Reach.OwnedBy(orgId), input.Window(paging))
        {
            Tag = all ? Tag.Of(Workspace.LiveTag, orgId) : Workspace.MemberTag(caller.User?.UserId ?? ""),
            OrderField = "name",
        };
        return (found.Refusal ?? input.Refusal) is { } refusal
            ? refusal
            : (await queries.List<Workspace>(query)).Select(workspace => workspace.Summary(caller));
    }

    public async Task<Result<WorkspaceSummary>> Create(Caller caller, string orgId, WorkspaceDetails details) =>
        (await GrainFactory.Tenant(orgId, tenant => Access.ToAct(caller, Permissions.ManageWorkspaces, tenant))).Refusal
        ?? await GrainFactory.GetGrain<IWorkspaceCore>(Ids.New(Kinds.Workspace)).Create(caller, orgId, details);
}
