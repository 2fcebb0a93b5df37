namespace ActorPlatform.Tests.Trust;

/// <summary>Which documents were verified for the applicant's present name, and which names were submitted.</summary>
public sealed class ReviewModel(Game game, Platform platform, Client staff)
{
    private readonly HashSet<string> verified = [];
    private readonly List<string> submitted = [];
    private Application application;
    private string name;
    private bool clarifying;
    private bool approved;

    public Func<Task>[] Commands => [Review, Review, Amend];

    public async Task Check()
    {
        if (application is not null)
        {
            var kyc = (await staff.Get(application.Review).Is(200)).Json;
            var marked = kyc["documents"].AsArray().Where(document => $"{document["status"]}" == "VERIFIED");
            Assert.Equal(verified.Order(), marked.Select(document => $"{document["documentId"]}").Order());
            Assert.Equal(
                submitted,
                kyc["versions"].AsArray().Select(version => $"{version["organization"]["legalName"]}")
            );
            Assert.Equal(name, $"{kyc["legalName"]}");
        }
    }

    /// <summary>Takes the case one step on, by whichever side has it.</summary>
    private async Task Review()
    {
        if (application is null || approved)
        {
            (application, name, approved) = (await platform.Stranger.Complete().Submitted(), "Acme Finance Ltd", false);
            verified.Clear();
            submitted.Clear();
            submitted.Add(name);
        }
        else if (clarifying)
        {
            await application.Client.Post($"{application.Case}/clarification", new { message = "Done." }).Is(200);
            submitted.Add(name);
            clarifying = false;
        }
        else
        {
            await game.Pick<Func<Task>>([Verify, Verify, Verify, Clarify, Clarify, Clarify, Approve])();
        }
    }

    private async Task Verify()
    {
        var id = game.Pick((await staff.Get(application.Review)).Each("documentId", "documents"));
        await staff.Post($"{application.Review}/documents/{id}/review", new { status = "VERIFIED" }).Is(200);
        verified.Add(id);
    }

    private async Task Clarify()
    {
        await staff.Decide(application, "CLARIFY", "Please check.").Is(200);
        clarifying = true;
        await Amend();
    }

    private async Task Approve()
    {
        await staff.Decide(application, "APPROVE").Is(200);
        approved = true;
        game.Saw("case approved");
    }

    /// <summary>The applicant tries at any time, and gets through only during a clarification.</summary>
    private async Task Amend()
    {
        if (application is null)
        {
            return;
        }

        var legalName = game.Toss() ? name : $"{name[..4]} {Guid.NewGuid():N} Ltd";
        var change = new { legalName, address = new { line2 = $"{Guid.NewGuid():N}" } };
        await application.Client.Patch($"{application.Draft}/organization", change).Is(clarifying ? 200 : 409);
        if (clarifying && legalName != name)
        {
            game.Saw("marks cleared", verified.Count > 0);
            verified.Clear();
            name = legalName;
        }
    }
}
