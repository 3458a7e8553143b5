// Translated from kernels/Shaders/Copy.cs. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_wordsInElement;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<int> source;
[[vk::binding(2)]] RWStructuredBuffer<int> destination;

static int wordsInElement;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void CopyWords_Execute()
{
    int element = threadId / wordsInElement;
    int word = threadId - element * wordsInElement;
    int from = sourceFirst + element * sourceStride + word;
    int to = destinationFirst + element * destinationStride + word;
    destination[to] = source[from];
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    wordsInElement = given_wordsInElement;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        CopyWords_Execute();
    }
}
