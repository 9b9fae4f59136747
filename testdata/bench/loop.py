# The same program as loop.alp.
def main():
    sieve = [0] * 1000000
    total = 0
    for i in range(2, 1000000):
        if sieve[i] == 0:
            for j in range(i + i, 1000000, i):
                sieve[j] = sieve[j] + 1
        total = (total * 31 + sieve[i]) % 1000003
    for i in range(2000):
        for j in range(2000):
            total = (total + i * j) % 1000003
    print(total)


main()
