using System.IO.Compression;
using ActorPlatform.Grains.Onboarding.Drafts;
using ActorPlatform.Grains.Runtime.Events;
using ActorPlatform.Silo.Runtime.Storage;
using ActorPlatform.Silo.Tenancy.Flows;

namespace ActorPlatform.Tests.Runtime.Events;

public sealed class EventCodecTests
{
    [Fact]
    public void Every_published_type_has_a_record_and_every_record_is_published() =>
        Assert.Equal(EventTypes.All, EventCodec.Types.Order());

    [Fact]
    public async Task Every_event_of_format_1_is_read_and_written_again_with_the_same_data()
    {
        using var scratch = new Scratch();
        await ZipFile.ExtractToDirectoryAsync(Files.Fixture("format-1.zip"), scratch.Path);
        using var database = SqliteDatabase.Beside(scratch.Path);
        var events = (await database.Query<string>("SELECT body FROM events")).ConvertAll(Json.Read<AuditEvent>);

        Assert.InRange(events.DistinctBy(stored => stored.Type).Count(), 50, int.MaxValue);
        Assert.All(events, stored => Assert.Equal(stored.Data, EventCodec.DataOf(EventCodec.Read(stored))));
    }

    [Fact]
    public void An_event_of_an_unknown_type_is_read_without_a_fault() =>
        Assert.IsType<UnknownEvent>(EventCodec.Read("from_a_later_release", new Dictionary<string, string>()));

    [Fact]
    public void An_edit_reaches_another_silo_with_its_event()
    {
        var edit = new Edit(
            new(FlowFiles.Load(null).Find("affiliate")),
            new DocumentUploaded("doc_1", "director_id", 2)
        );
        Assert.Equal(edit.Event, Json.Read<Edit>(Json.Write(edit)).Event);
    }
}
