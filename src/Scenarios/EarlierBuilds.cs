using MecActors.Scenarios.Text;

namespace MecActors.Scenarios;

/// <summary>Finds how the build that began a run or a sweep understood its scenario, so that it can go on.</summary>
internal static class EarlierBuilds
{
    /// <summary>
    /// Loads a request as this build does and, if that is refused or does not fit, with the former defaults, the former
    /// reading of files, or both. So neither is used unless it makes a difference.
    /// </summary>
    /// <param name="request">As the user gave it.</param>
    /// <param name="load">May refuse it.</param>
    /// <param name="misfit">0 for what was begun, and else the more, the more differs.</param>
    /// <returns>If none fits, the closest, so that a refusal names only what the user has changed.</returns>
    /// <exception cref="InputException">All are refused; the message is this build's.</exception>
    public static (T Loaded, bool Fits) Find<T>(
        ScenarioRequest request, Func<ScenarioRequest, T> load, Func<T, int> misfit)
    {
        InputException? refusal = null;
        (T Loaded, int Misfit)? closest = null;
        foreach (var variant in VariantsOf(request))
        {
            try
            {
                var loaded = load(variant);
                if (misfit(loaded) is var count && (closest is null || count < closest.Value.Misfit))
                    closest = (loaded, count);
                if (count == 0)
                    break;
            }
            catch (InputException problem)
            {
                refusal ??= problem;
            }
        }

        return closest is var (found, least) ? (found, least == 0) : throw refusal!;
    }

    private static IEnumerable<ScenarioRequest> VariantsOf(ScenarioRequest request)
    {
        yield return request;

        // A pipe has no length, and cannot be read a second time.
        if (request.Path is { } path && (!File.Exists(path) || new InputFile(Path.GetFullPath(path), path).Bytes == 0))
            yield break;

        yield return request with { HasFormerDefaults = true, HasFormerReading = false };
        yield return request with { HasFormerReading = true };
        yield return request with { HasFormerDefaults = true, HasFormerReading = true };
    }
}
