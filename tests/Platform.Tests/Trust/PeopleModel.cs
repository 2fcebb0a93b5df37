namespace ActorPlatform.Tests.Trust;

public enum ActorKind
{
    Person,
    Key,
    Outsider,
}

/// <summary>
/// Someone who sends commands to the buyer. A key has the administrator's role, less what keys never have.
/// </summary>
public sealed class Actor(ActorKind kind, Account account, string role)
{
    public ActorKind Kind => kind;
    public Account Account { get; set; } = account;
    public string Role { get; set; } = role;
    public bool Active { get; set; } = true;
    public bool RoleConfirmed { get; set; }
    public bool MailboxConfirmed { get; set; }

    /// <summary>Makes the request by which they once got a key's secret.</summary>
    public Func<Task<Reply>> IssueKey { get; set; }

    public bool Counts => Active && kind == ActorKind.Person && RoleConfirmed && MailboxConfirmed;
    public bool ManagesPeople => Active && Role == PeopleModel.Admin;
    public bool ManagesKeys => ManagesPeople && kind == ActorKind.Person;
    public bool HandlesMoney => Active && Role is PeopleModel.Admin or PeopleModel.Approver;
}

/// <summary>Who may do what, whose word confirms a role, and whose account is whose.</summary>
public sealed class PeopleModel(Game game, Platform platform, Actor founder)
{
    public const string Admin = "BUYER_ADMIN";
    public const string Approver = "BUYER_APPROVER";

    private const int MaxPeople = 8;
    private static readonly string[] Roles = [Admin, Approver, "BUYER_VIEWER"];

    /// <summary>The sessions of impostors and of disabled people.</summary>
    private readonly List<Client> ended = [];

    public List<Actor> Actors { get; } = [founder];

    public Func<Task>[] Commands =>
        [Invite, ChangeRole, DisableOrEnable, ConfirmRoles, ConfirmMailbox, Reclaim, IssueKey, RevokeKey];

    private string Org => founder.Account.Org;
    private IEnumerable<Actor> Colleagues => Actors.Where(actor => actor.Kind == ActorKind.Person && actor != founder);

    public static async Task<PeopleModel> Of(Game game, Platform platform, Account buyer, Client staff)
    {
        var model = new PeopleModel(
            game,
            platform,
            new(ActorKind.Person, buyer, Admin) { RoleConfirmed = true, MailboxConfirmed = true }
        );
        model.Actors.Add(new(ActorKind.Key, await buyer.Key(), Admin));
        model.Actors.Add(new(ActorKind.Outsider, buyer with { Client = staff }, null));
        model.Actors.Add(new(ActorKind.Outsider, buyer with { Client = (await platform.Register()).Client }, null));
        return model;
    }

    public static bool Succeeded(Reply reply, bool allowed)
    {
        Assert.True(allowed ? reply.Status < 300 : reply.Status is 401 or 403 or 404, $"{reply.Status}: {reply.Text}");
        return allowed;
    }

    /// <summary>Mostly someone who holds a power, so that the game gets somewhere.</summary>
    public Actor Someone(Func<Actor, bool> likely) =>
        game.Pick(game.Toss() && game.Toss() ? Actors : Actors.Where(likely));

    public async Task Check()
    {
        await Task.WhenAll(ended.Select(client => client.Get("auth/me").Is(401)));
        foreach (var actor in Actors)
        {
            Succeeded(await actor.Account.Client.Get($"{Org}/api-keys?limit=1"), actor.ManagesKeys);
            if (actor.IssueKey is { } repeat)
            {
                game.Saw("repeat refused", !Succeeded(await repeat(), actor.ManagesKeys) && actor.Active);
            }

            if (actor.Kind == ActorKind.Key)
            {
                Succeeded(await actor.Account.Client.Get("auth/me"), actor.Active);
            }
        }
    }

    private async Task Invite()
    {
        var (actor, role, email) = (Someone(actor => actor.ManagesPeople), game.Pick(Roles), Journey.NewEmail());
        var made =
            Colleagues.Count() < MaxPeople
                ? await actor.Account.Client.Post($"{Org}/invitations", new { email, roles = new[] { role } })
                : null;
        if (made is not null && Succeeded(made, actor.ManagesPeople))
        {
            var (invite, mailed) = (
                new Invite(null, null, email, $"{Org}/invitations/{made["invitationId"]}"),
                game.Toss()
            );
            var account = mailed ? await platform.Join(invite) : await platform.JoinByCopy(actor.Account, invite);
            Actors.Add(
                new(ActorKind.Person, account, role) { RoleConfirmed = actor.Counts, MailboxConfirmed = mailed }
            );
        }
    }

    private async Task ChangeRole()
    {
        var (actor, person, role) = (
            Someone(actor => actor.ManagesPeople),
            game.Pick(Colleagues.Where(each => each.Active)),
            game.Pick(Roles)
        );
        if (
            person is not null
            && Succeeded(
                await actor.Account.Change(person.Account, new { roles = new[] { role } }),
                actor.ManagesPeople
            )
        )
        {
            (person.RoleConfirmed, person.Role) = (actor.Counts || (role == person.Role && person.RoleConfirmed), role);
        }
    }

    private async Task DisableOrEnable()
    {
        var actor = Someone(actor => actor.ManagesPeople);
        var person = game.Pick(Colleagues.Where(each => !each.Active)) ?? game.Pick(Colleagues);
        if (
            person is null
            || !Succeeded(
                await actor.Account.Change(person.Account, new { status = person.Active ? "DISABLED" : "ACTIVE" }),
                actor.ManagesPeople
            )
        )
        {
            return;
        }

        person.Active = !person.Active;
        if (person.Active)
        {
            person.RoleConfirmed &= actor.Counts;
            await SignInAgain(person);
        }
    }

    private async Task ConfirmRoles()
    {
        var (actor, person) = (Someone(actor => actor.ManagesPeople), game.Pick(Colleagues.Where(each => each.Active)));
        if (
            person is not null
            && Succeeded(await actor.Account.ConfirmRoles(person.Account), actor.ManagesPeople && actor.Counts)
        )
        {
            person.RoleConfirmed = true;
        }
    }

    private async Task ConfirmMailbox()
    {
        if (
            game.Toss()
            && game.Pick(Colleagues.Where(each => each is { Active: true, MailboxConfirmed: false })) is { } person
        )
        {
            await platform.ConfirmMailbox(person.Account);
            person.MailboxConfirmed = true;
        }
    }

    /// <summary>The mailbox's owner turns up, and whoever took the copied link is out.</summary>
    private async Task Reclaim()
    {
        if (game.Pick(Colleagues.Where(each => each is { Active: true, MailboxConfirmed: false })) is { } person)
        {
            await platform.ResetPassword(person.Account.Email);
            await platform.Stranger.Login(person.Account.Email).Is(401);
            await SignInAgain(person);
            person.MailboxConfirmed = true;
            game.Saw("account reclaimed");
        }
    }

    private async Task IssueKey()
    {
        var (actor, key) = (Someone(actor => actor.ManagesKeys), $"{Guid.NewGuid()}");
        Task<Reply> Issue() => actor.Account.Client.WithKey(key).Post($"{Org}/api-keys", new { name = "Key" });
        if (actor.IssueKey is null && await Issue() is var issued && Succeeded(issued, actor.ManagesKeys))
        {
            actor.IssueKey = Issue;
            Actors.Add(
                new(
                    ActorKind.Key,
                    founder.Account with
                    {
                        Client = platform.Stranger.As(issued["key"]),
                        UserId = issued["keyId"],
                    },
                    Admin
                )
            );
        }
    }

    /// <summary>The first key stays, so that there always is one to play with.</summary>
    private async Task RevokeKey()
    {
        var (actor, key) = (
            Someone(actor => actor.ManagesKeys),
            game.Pick(Actors.Where(each => each.Kind == ActorKind.Key).Skip(1))
        );
        if (
            key is not null
            && Succeeded(
                await actor.Account.Client.Send("DELETE", $"{Org}/api-keys/{key.Account.UserId}", null),
                actor.ManagesKeys
            )
        )
        {
            key.Active = false;
        }
    }

    private async Task SignInAgain(Actor person)
    {
        ended.Add(person.Account.Client);
        var signedIn = await platform.Stranger.Login(person.Account.Email);
        person.Account = platform.AccountOf(
            signedIn.Status == 200
                ? signedIn
                : await platform.Stranger.Login(person.Account.Email, Journey.OtherPassword).Is(200)
        );
    }
}
