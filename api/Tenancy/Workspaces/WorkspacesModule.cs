namespace ActorPlatform.Api.Tenancy.Workspaces;

public sealed class WorkspacesModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var all = app.MapGroup("/orgs/{orgId}/workspaces").WithTags("Workspaces").RequireAuthorization(Audience.Users);
        var one = all.MapGroup("/{workspaceId}");

        all.MapGet("", (Caller caller, string orgId, [AsParameters] Paging paging) =>
                grains.Service<IWorkspacesGrain>().List(caller, orgId, paging).Ok()
            )
            .Named("ListWorkspaces", "List the workspaces that one can see, with one's access to each");

        all.MapPost("", (Caller caller, string orgId, WorkspaceDetails details) =>
                grains.Service<IWorkspacesGrain>().Create(caller, orgId, details).Created()
            )
            .Named("CreateWorkspace", "Create a workspace");

        one.MapGet("", (Caller caller, string orgId, string workspaceId) =>
                Workspace(workspaceId).View(caller, orgId).Ok()
            )
            .Named("GetWorkspace", "Read a workspace and its members");

        one.MapPut("", (Caller caller, string orgId, string workspaceId, WorkspaceDetails details) =>
                Workspace(workspaceId).Rename(caller, orgId, details).Ok()
            )
            .Named("RenameWorkspace", "Change a workspace's name and description");

        one.MapDelete("", (Caller caller, string orgId, string workspaceId) =>
                Workspace(workspaceId).Delete(caller, orgId).NoContent()
            )
            .Named("DeleteWorkspace", "Delete a workspace");

        one.MapPut(
                "/members/{userId}",
                (Caller caller, string orgId, string workspaceId, string userId, AccessChange change) =>
                    Workspace(workspaceId)
                        .SetMember(caller, orgId, userId, change.Access ?? WorkspaceAccess.Viewer)
                        .Ok()
            )
            .Named("SetWorkspaceMember", "Give a person access, as a viewer unless stated");

        one.MapDelete("/members/{userId}", (Caller caller, string orgId, string workspaceId, string userId) =>
                Workspace(workspaceId).SetMember(caller, orgId, userId, null).NoContent()
            )
            .Named("RemoveWorkspaceMember", "Take a person out");
    }

    private IWorkspaceGrain Workspace(string id) => grains.Entity<IWorkspaceGrain>(id);
}
