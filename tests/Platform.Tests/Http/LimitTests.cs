using ActorPlatform.Api.Http;

namespace ActorPlatform.Tests.Http;

public sealed class LimitTests(LimitTests.Limited platform) : IClassFixture<LimitTests.Limited>
{
    [Fact]
    public async Task Guessable_routes_are_limited_for_each_address_and_others_go_on()
    {
        var (eager, calm) = (platform.Stranger.From("127.0.0.3"), platform.Stranger.From("127.0.0.4"));

        // Twice the limit and one, because the burst may fall into two windows.
        var replies = await Task.WhenAll(
            Enumerable
                .Range(0, (2 * RequestLimits.SensitivePerMinute) + 1)
                .Select(n => eager.With("X-Forwarded-For", $"127.0.1.{n}").Post("auth/login"))
        );

        var refused = replies.First(reply => reply.Status == 429);
        Assert.Equal("rate_limited", refused["code"]);
        Assert.InRange(int.Parse(refused.Header("Retry-After"), null), 1, 60);
        Assert.True(replies.Count(reply => reply.Status == 400) >= RequestLimits.SensitivePerMinute);
        await calm.Post("auth/login").Is(400);
        await eager.Get("onboarding/issuing-banks").Is(200);
    }

    [Fact]
    public async Task An_oversized_body_is_refused_whether_or_not_it_says_its_length()
    {
        var body = new { username = new string('a', RequestLimits.BodyBytes) };

        await platform.Stranger.Post("auth/login", Json.Write(body)).Is(413, "request_too_large");
        await platform.Stranger.Post("auth/login", body).Is(413, "request_too_large");
    }

    [Theory]
    [InlineData("", "malformed_request")]
    [InlineData("null", "malformed_request")]
    [InlineData("[]", "malformed_request")]
    [InlineData("{\"email\":", "malformed_request")]
    [InlineData("{\"x\":[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]}", "malformed_request")]
    [InlineData("{\"email\":7}", "invalid_input")]
    [InlineData("{\"email\":\"a@b.example\",\"email\":\"c@d.example\",\"consentAccepted\":true}", "invalid_input")]
    [InlineData("{\"email\":\"\\ud800@b.example\",\"consentAccepted\":true}", "invalid_input")]
    [InlineData("{\"email\":\"a\\u0000@b.example\",\"consentAccepted\":true}", "invalid_input")]
    public async Task Bad_JSON_gets_a_problem_that_names_no_internals(string body, string code)
    {
        var reply = await platform.Stranger.Post("onboarding/sessions", body).Is(400, code);

        Assert.DoesNotMatch("ActorPlatform|System\\.|Exception", reply.Text);
    }

    [Theory]
    [InlineData("{\"legalName\":\"\\ud800\"}")]
    [InlineData("{\"\\ud800\":\"x\"}")]
    [InlineData("{\"legalName\":\"a\",\"legalName\":\"b\"}")]
    [InlineData("{\"legalName\":[\"a\"]}")]
    [InlineData("{\"address\":\"one line\"}")]
    [InlineData("{\"legalName\":false}")]
    [InlineData("7")]
    public async Task Bad_JSON_in_a_form_is_refused_too(string body)
    {
        var application = await platform.Stranger.Start();

        await application.Client.Patch($"{application.Draft}/organization", body).Is(400);
    }

    [Fact]
    public async Task What_the_framework_refuses_is_a_problem_like_any_other()
    {
        await platform.Stranger.Get("nothing/here").Is(404, "not_found");
        await platform.Stranger.Get("auth/login").Is(405, "method_not_allowed");
        await platform.Stranger.Post("auth/login", new StringContent("a=b")).Is(415, "unsupported_content_type");
    }

    [Theory]
    [InlineData("application/json; charset=\"UTF-8\"", 401)]
    [InlineData("application/json; charset=klingon", 415)]
    public async Task A_charset_may_be_quoted_and_an_unknown_one_is_refused(string contentType, int status)
    {
        var body = new ByteArrayContent("{\"email\":\"a@b.example\",\"password\":\"x\"}"u8.ToArray());
        body.Headers.TryAddWithoutValidation("Content-Type", contentType);

        await platform.Stranger.Post("auth/login", body).Is(status);
    }

    public sealed class Limited : Platform
    {
        protected override void Configure(Dictionary<string, string> settings) => settings.Remove("RateLimits:Enabled");
    }
}
